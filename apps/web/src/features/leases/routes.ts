import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { rootRoute } from '../../app/root-route.tsx';

export interface LeaseSearch {
  status?: 'stuck' | 'all';
  engine?: string;
}

export const leasesRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/leases',
  validateSearch: ({ status, engine }: Record<string, unknown>): LeaseSearch => ({
    status: status === 'stuck' || status === 'all' ? status : undefined,
    engine: typeof engine === 'string' && engine ? engine : undefined,
  }),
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
  component: lazyRouteComponent(() => import('./EnginePage.tsx'), 'EnginePage'),
});
