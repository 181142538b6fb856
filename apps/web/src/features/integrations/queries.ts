import type { UseQueryResult } from '@tanstack/react-query';
import { api, type Problem, type Schemas } from '../../api/client.ts';

export function useCatalog(): UseQueryResult<Schemas['ConnectorCatalog'], Problem> {
  return api.useQuery('get', '/api/v1/connectors', {}, { staleTime: Infinity, meta: { external: true } });
}

export function useIntegrations(
  project: string,
): UseQueryResult<{ data: Schemas['Integration'][] }, Problem> {
  return api.useQuery('get', '/api/v1/projects/{project}/integrations', {
    params: { path: { project }, query: { limit: 1000 } },
  });
}
