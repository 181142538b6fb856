import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { rootRoute } from '../../app/root-route.tsx';

export interface InventorySearch {
  search?: string;
  show?: 'expiring' | 'unrotated';
}

export const inventoryRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/inventory',
  validateSearch: ({ search, show }: Record<string, unknown>): InventorySearch => ({
    search: typeof search === 'string' && search ? search : undefined,
    show: show === 'expiring' || show === 'unrotated' ? show : undefined,
  }),
  component: lazyRouteComponent(() => import('./InventoryPage.tsx'), 'InventoryPage'),
});
