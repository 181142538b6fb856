import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { rootRoute } from '../../app/root-route.tsx';
import { textParam } from '../../app/search-params.ts';

const layoutRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/azure',
  component: lazyRouteComponent(() => import('./AzureLayout.tsx'), 'AzureLayout'),
});

const resourcesRoute = createRoute({
  getParentRoute: () => layoutRoute,
  path: '/',
  component: lazyRouteComponent(() => import('./ResourcesTab.tsx'), 'ResourcesTab'),
});

const applicationsRoute = createRoute({
  getParentRoute: () => layoutRoute,
  path: '/applications',
  component: lazyRouteComponent(() => import('./ApplicationsTab.tsx'), 'ApplicationsTab'),
});

export const azureRoute = layoutRoute.addChildren([resourcesRoute, applicationsRoute]);

export const vaultRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/azure/vault',
  validateSearch: ({ url, search }: Record<string, unknown>): { url: string; search?: string } => ({
    url: textParam(url) ?? '',
    search: textParam(search),
  }),
  component: lazyRouteComponent(() => import('./VaultPage.tsx'), 'VaultPage'),
});
