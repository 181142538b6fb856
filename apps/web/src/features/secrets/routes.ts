import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { oneOfParam, textParam } from '../../app/search-params.ts';
import { projectRoute } from '../projects/routes.ts';
import { type SecretsSearch, VIEWS } from './search.ts';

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
