import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { rootRoute } from '../../app/root-route.tsx';

export const azureRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/azure',
  component: lazyRouteComponent(() => import('./AzurePage.tsx'), 'AzurePage'),
});
