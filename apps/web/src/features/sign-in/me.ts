import { createContext, use } from 'react';
import type { Schemas } from '../../api/client.ts';

export const MeContext = createContext<Schemas['Me'] | undefined>(undefined);

export function useMe(): Schemas['Me'] {
  const me = use(MeContext);
  if (!me) throw new Error('useMe must be called inside SessionGate.');
  return me;
}

interface Scope {
  project_id?: string;
  environment_id?: string;
}

/** Whether to show an action. The server decides whether it is allowed. */
export function can(
  { grants }: Schemas['Me'],
  permission: Schemas['Permission'],
  scope: Scope = {},
): boolean {
  return grants.some(
    (grant) =>
      grant.permissions.includes(permission) &&
      (grant.project_id === null || grant.project_id === scope.project_id) &&
      (grant.environment_id === null || grant.environment_id === scope.environment_id),
  );
}

export function useCan(): (permission: Schemas['Permission'], scope?: Scope) => boolean {
  const me = useMe();
  return (permission, scope) => can(me, permission, scope);
}
