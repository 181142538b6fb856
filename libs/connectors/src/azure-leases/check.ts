import { RoleAssignments } from '../arm/role-assignments.ts';
import type { Connection, PermissionProbe } from '../connector.ts';
import { checkPolicy } from '../entra/app-management-policy.ts';
import { probeEntra } from '../entra/probes.ts';
import { findingsOf } from '../failure.ts';
import type { NamedRole } from '../leasing/engine.ts';
import { type Role, scopeOfLease, type Settings } from './settings.ts';

/** Checks the lease engine's permissions in Microsoft Entra ID, and on the scope of each of its roles. */
export async function probeEngine(
  connection: Connection<Settings>,
  roles: NamedRole<Role>[],
): Promise<PermissionProbe[]> {
  const { settings } = connection;
  const probes = await probeEntra(connection, { changesOnlyItsOwn: true });
  const policy = await checkPolicy(connection, {
    kind: settings.credential_type ?? 'client_secret',
    days: 0,
  });
  if (policy) probes.push({ name: 'Add credentials', required: true, findings: [policy] });

  const byScope = Map.groupBy(roles, ({ definition: role }) => scopeOfLease({ settings, role }));
  for (const [scope, leased] of byScope) {
    const roleIds = leased.map(({ definition }) => definition.role_definition_id);
    probes.push({
      name: `Assign ${leased.map(({ name }) => name).join(', ')}`,
      required: true,
      findings: await findingsOf(() => new RoleAssignments(connection, scope).checkRightToAssign(roleIds)),
    });
  }
  return probes.filter(({ required }) => required);
}
