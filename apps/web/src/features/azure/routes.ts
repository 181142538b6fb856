import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { rootRoute } from '../../app/root-route.tsx';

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
  validateSearch: ({ url }: Record<string, unknown>) => ({ url: typeof url === 'string' ? url : '' }),
  component: lazyRouteComponent(() => import('./VaultPage.tsx'), 'VaultPage'),
});
