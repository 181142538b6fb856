import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { rootRoute } from '../../app/root-route.tsx';
import { oneOfParam, textParam } from '../../app/search-params.ts';

export interface InventorySearch {
  search?: string;
  show?: 'expiring' | 'unrotated';
}

export const inventoryRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/inventory',
  validateSearch: ({ search, show }: Record<string, unknown>): InventorySearch => ({
    search: textParam(search),
    show: oneOfParam(show, ['expiring', 'unrotated']),
  }),
  component: lazyRouteComponent(() => import('./InventoryPage.tsx'), 'InventoryPage'),
});
