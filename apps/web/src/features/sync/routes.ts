import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { projectRoute } from '../projects/routes.ts';

export const syncsRoute = createRoute({
  getParentRoute: () => projectRoute,
  path: '/syncs',
  component: lazyRouteComponent(() => import('./SyncsTab.tsx'), 'SyncsTab'),
});
