import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { requireWellFormedParams } from '../../app/path-params.ts';
import { rootRoute } from '../../app/root-route.tsx';

const layoutRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/integrations/$id',
  beforeLoad: ({ params }) => requireWellFormedParams(params),
  component: lazyRouteComponent(() => import('./DirectoryLayout.tsx'), 'DirectoryLayout'),
});

const applicationsRoute = createRoute({
  getParentRoute: () => layoutRoute,
  path: '/',
  component: lazyRouteComponent(() => import('./ApplicationsTab.tsx'), 'ApplicationsTab'),
});

const applicationRoute = createRoute({
  getParentRoute: () => layoutRoute,
  path: '/applications/$object_id',
  beforeLoad: ({ params }) => requireWellFormedParams(params),
  component: lazyRouteComponent(() => import('./ApplicationPage.tsx'), 'ApplicationPage'),
});

const principalsRoute = createRoute({
  getParentRoute: () => layoutRoute,
  path: '/service-principals',
  component: lazyRouteComponent(() => import('./ServicePrincipalsTab.tsx'), 'ServicePrincipalsTab'),
});

export const directoryRoute = layoutRoute.addChildren([applicationsRoute, applicationRoute, principalsRoute]);
