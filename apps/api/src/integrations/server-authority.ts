import type { Caller } from '../platform/index.ts';

/**
 * These settings need no credential of one's own, and reach all that the organization was granted. Choosing them is
 * therefore not for someone whose role covers a single project.
 */
export function requireMayUse(
  caller: Caller,
  { auth_method, certificate_path }: Record<string, unknown>,
): void {
  if (auth_method === 'managed_identity' || auth_method === 'service_account' || certificate_path)
    caller.require('integrations:write');
}
