import { PLACELESS_PERMISSIONS } from '@keyturn/contracts';
import type { Grant, Limit } from '../../platform/index.ts';

export const NO_LIMIT: Limit = { permissions: null, project_id: null, environment_id: null };

/** A project-scoped role also gives its permissions that are not tied to any project. */
function withPlaceless(grant: Grant): Grant[] {
  if (grant.project_id === null) return [grant];
  const permissions = grant.permissions.filter((permission) => PLACELESS_PERMISSIONS.includes(permission));
  return [grant, { ...grant, permissions, project_id: null, environment_id: null }];
}

const differ = (a: string | null, b: string | null): boolean => a !== null && b !== null && a !== b;

/** A principal's permissions, restricted by the limit of the credential in use. */
export function grantsThrough(limit: Limit, held: Grant[]): Grant[] {
  return held
    .flatMap(withPlaceless)
    .filter((grant) => !differ(grant.project_id, limit.project_id))
    .filter((grant) => !differ(grant.environment_id, limit.environment_id))
    .map((grant) => ({
      role: grant.role,
      permissions: grant.permissions.filter((permission) => limit.permissions?.includes(permission) ?? true),
      project_id: grant.project_id ?? limit.project_id,
      environment_id: grant.environment_id ?? limit.environment_id,
      expires_at: grant.expires_at,
    }))
    .filter((grant) => grant.permissions.length > 0);
}
