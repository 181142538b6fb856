import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { requireWellFormedParams } from '../../app/path-params.ts';
import { rootRoute } from '../../app/root-route.tsx';
import { leaseSearchOf } from './search.ts';

export const leasesRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/leases',
  validateSearch: leaseSearchOf,
  component: lazyRouteComponent(() => import('./LeasesPage.tsx'), 'LeasesPage'),
});

export const enginesRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/leases/engines',
  component: lazyRouteComponent(() => import('./EnginesPage.tsx'), 'EnginesPage'),
});

export const engineRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/leases/engines/$engine',
  beforeLoad: ({ params }) => requireWellFormedParams(params),
  component: lazyRouteComponent(() => import('./EnginePage.tsx'), 'EnginePage'),
});
