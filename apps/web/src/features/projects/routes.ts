import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { requireWellFormedParams } from '../../app/path-params.ts';
import { rootRoute } from '../../app/root-route.tsx';

export const projectsRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/projects',
  component: lazyRouteComponent(() => import('./ProjectsPage.tsx'), 'ProjectsPage'),
});

export const projectRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/projects/$project',
  beforeLoad: ({ params }) => requireWellFormedParams(params),
  component: lazyRouteComponent(() => import('./ProjectLayout.tsx'), 'ProjectLayout'),
});

export const projectSettingsRoute = createRoute({
  getParentRoute: () => projectRoute,
  path: '/settings',
  component: lazyRouteComponent(() => import('./SettingsTab.tsx'), 'SettingsTab'),
});
