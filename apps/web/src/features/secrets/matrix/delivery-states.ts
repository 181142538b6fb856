import { useEffect } from 'react';
import { api, paged, type Schemas } from '../../../api/client.ts';
import { useProject } from '../../projects/current-project.ts';
import { useEnvironmentsWith } from '../environments.ts';

export type DeliveryState = Schemas['SecretTarget']['state'];

const WORST_FIRST: DeliveryState[] = ['failed', 'drifted', 'unreachable', 'pending', 'in_sync'];

/** A rotation's target is pending until its first run, which may be weeks away. */
const isUnderWay = ({ state, rotation_id }: Schemas['Sync']): boolean => state === 'pending' && !rotation_id;

/** Returns a function for the worst state of a secret's targets. It returns undefined if the secret has no target. */
export function useDeliveryStates(): (env: string, key: string) => DeliveryState | undefined {
  const { slug: project } = useProject();
  const { data, hasNextPage, fetchNextPage } = api.useInfiniteQuery(
    'get',
    '/api/v1/syncs',
    { params: { query: { project, limit: 1000 } } },
    {
      ...paged,
      enabled: useEnvironmentsWith('rotations:read').length > 0,
      refetchInterval: ({ state }) =>
        state.data?.pages.some((page) => page.data.some(isUnderWay)) ? 3000 : false,
    },
  );
  useEffect(() => void (data && hasNextPage && fetchNextPage()), [data, hasNextPage, fetchNextPage]);

  const targets = data?.pages.flatMap((page) => page.data) ?? [];
  const states = new Set(
    targets.map(({ environment, secret_key, state }) => `${environment} ${secret_key} ${state}`),
  );
  return (env, key) => WORST_FIRST.find((state) => states.has(`${env} ${key} ${state}`));
}
