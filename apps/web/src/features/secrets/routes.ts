import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { oneOfParam, textParam } from '../../app/search-params.ts';
import { projectRoute } from '../projects/routes.ts';

export const VIEWS = ['missing', 'different', 'same', 'expiring'] as const;

export interface SecretsSearch {
  search?: string;
  show?: (typeof VIEWS)[number];
  /** Slugs, separated by commas. */
  environments?: string;
  /** These two name the secret whose details are open. */
  env?: string;
  key?: string;
}

export const secretsRoute = createRoute({
  getParentRoute: () => projectRoute,
  path: '/',
  validateSearch: (params: Record<string, unknown>): SecretsSearch => ({
    search: textParam(params.search),
    show: oneOfParam(params.show, VIEWS),
    environments: textParam(params.environments),
    env: textParam(params.env),
    key: textParam(params.key),
  }),
  component: lazyRouteComponent(() => import('./SecretsTab.tsx'), 'SecretsTab'),
});
