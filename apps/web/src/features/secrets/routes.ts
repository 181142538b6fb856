import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { projectRoute } from '../projects/routes.ts';

export const secretsRoute = createRoute({
  getParentRoute: () => projectRoute,
  path: '/',
  validateSearch: (search): { env?: string } => (typeof search.env === 'string' ? { env: search.env } : {}),
  component: lazyRouteComponent(() => import('./SecretsTab.tsx'), 'SecretsTab'),
});
