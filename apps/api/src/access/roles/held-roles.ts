import { BUILT_IN_ROLES, type Permission } from '@keyturn/contracts';
import { type Grant, Problem, type Transaction } from '../../platform/index.ts';
import { CustomRole } from '../access.entity.ts';

export interface HeldRole extends Grant {
  /** The id of the assignment or mapping that gives the role. */
  id: string;
  source: 'assignment' | 'mapping';
  principal_id: string;
}

export const BUILT_IN = new Map<string, { description: string; permissions: Permission[] }>(
  Object.entries(BUILT_IN_ROLES),
);

export async function heldRolesOf(tx: Transaction, principalIds: string[]): Promise<HeldRole[]> {
  const rows = await tx.query<HeldRole>(
    `SELECT held.*, coalesce(custom.permissions, '{}') AS permissions
     FROM held_roles held LEFT JOIN custom_roles custom ON custom.name = held.role
     WHERE principal_id = ANY($1) ORDER BY held.id`,
    [principalIds],
  );
  return rows.map((row) => ({ ...row, permissions: BUILT_IN.get(row.role)?.permissions ?? row.permissions }));
}

export async function permissionsOf(tx: Transaction, name: string): Promise<Permission[]> {
  const role = BUILT_IN.get(name) ?? (await tx.manager.findOneBy(CustomRole, { name }));
  if (!role) throw Problem.invalid('role', 'There is no such role.');
  return role.permissions;
}
