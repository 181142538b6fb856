import type { UseQueryResult } from '@tanstack/react-query';
import { api, type Schemas } from '../../api/client.ts';
import { useMe } from '../sign-in/me.ts';

export const useRealm = (): string => useMe().organization.slug;

export function useEngines(): UseQueryResult<{ data: Schemas['Engine'][] }, unknown> {
  const params = { path: { org: useRealm() }, query: { limit: 1000 } };
  return api.useQuery('get', '/api/v1/realms/{org}/engines', { params });
}

export function useEngineTypes(): UseQueryResult<
  { data: Schemas['EngineType'][]; unavailable: Schemas['Finding'][] },
  unknown
> {
  return api.useQuery('get', '/api/v1/engine-types');
}
