import type { Permission } from '@keyturn/contracts';
import type { Caller, Limit, Transaction } from '../../platform/index.ts';
import { Principal } from '../access.entity.ts';
import { grantsThrough } from '../guard/effective-grants.ts';
import { heldRolesOf } from './held-roles.ts';

/** Who approved work that runs later, and the limit of the token that they used. */
export interface Approval {
  principal_id: string;
  limit: Limit;
}

/** Permissions on one whole project or, without `project_id`, on the organization. A `Caller` is one. */
export interface Authority {
  can(permission: Permission, scope: { project_id?: string }): boolean;
}

export const approvalBy = ({ id, identity }: Caller): Approval => ({
  principal_id: id,
  limit: identity.credential.limit,
});

/** What the approver may do now. Undefined if they were removed, or Entra no longer admits them. */
export async function authorityBehind(
  tx: Transaction,
  { principal_id, limit }: Approval,
): Promise<Authority | undefined> {
  const principal = await tx.manager.findOneBy(Principal, { id: principal_id });
  if (!principal || principal.refusal) return undefined;
  const grants = grantsThrough(limit, await heldRolesOf(tx, [principal_id]));
  return {
    can: (permission, { project_id }) =>
      grants.some(
        (grant) =>
          grant.permissions.includes(permission) &&
          grant.environment_id === null &&
          (grant.project_id === null || grant.project_id === project_id),
      ),
  };
}
