import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { projectRoute } from '../projects/routes.ts';

export const integrationsRoute = createRoute({
  getParentRoute: () => projectRoute,
  path: '/integrations',
  component: lazyRouteComponent(() => import('./IntegrationsTab.tsx'), 'IntegrationsTab'),
});
