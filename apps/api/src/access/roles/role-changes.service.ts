import { Injectable } from '@nestjs/common';
import { type Caller, Database, type Grant, Problem, type Transaction } from '../../platform/index.ts';
import { Identities } from '../guard/identities.service.ts';
import { heldRolesOf } from './held-roles.ts';

const LASTING_ADMIN = `
  SELECT FROM held_roles held JOIN principals principal ON principal.id = held.principal_id
  WHERE role = 'admin' AND project_id IS NULL AND expires_at IS NULL AND kind = 'person' AND refusal IS NULL
  LIMIT 1`;

const hasLastingAdmin = async (tx: Transaction): Promise<boolean> =>
  (await tx.query(LASTING_ADMIN)).length > 0;

/**
 * Callers may give or remove only permissions that they hold themselves, in the same scope and for at least as long.
 */
export function requireAuthorityOver(caller: Caller, grant: Omit<Grant, 'role'>): void {
  caller.require('access:write', grant);
  const lacking = grant.permissions.filter(
    (permission) => !caller.canUntil(permission, grant, grant.expires_at),
  );
  if (lacking.length === 0) return;
  const onlyExpires = lacking.every((permission) => caller.can(permission, grant));
  throw new Problem(
    403,
    'exceeds_own_access',
    onlyExpires
      ? 'This access would last longer than your own.'
      : `This change involves permissions that you do not have in that scope: ${lacking.join(', ')}.`,
    { fix: 'Ask an admin of your organization.' },
  );
}

/**
 * Removing a principal's credentials removes all of its access, so the caller needs authority over all of its roles.
 */
export async function requireAuthorityOverAll(
  tx: Transaction,
  caller: Caller,
  principalId: string,
): Promise<void> {
  for (const role of await heldRolesOf(tx, [principalId])) requireAuthorityOver(caller, role);
}

/** Every change to role assignments, mappings and definitions goes through this service. */
@Injectable()
export class RoleChanges {
  constructor(
    private readonly database: Database,
    private readonly identities: Identities,
  ) {}

  change<T>(caller: Caller, work: (tx: Transaction) => Promise<T>): Promise<T> {
    return this.database.transaction(caller, async (tx) => {
      // Serialize these changes, or two admins could remove each other.
      await tx.lock('access');
      const hadAdmin = await hasLastingAdmin(tx);
      const result = await work(tx);
      if (hadAdmin && !(await hasLastingAdmin(tx))) {
        throw Problem.conflict(
          'last_admin',
          'This would leave the organization without an admin.',
          'First give another person the admin role on the whole organization, with no expiry.',
        );
      }
      this.identities.forgetAfter(tx);
      return result;
    });
  }
}
