import { RoleAssignments } from '../arm/role-assignments.ts';
import { Applications } from '../entra/applications.ts';
import { findingsOf } from '../failure.ts';
import type { LeaseEngine } from '../leasing/engine.ts';
import { MARK_PREFIX } from '../mark.ts';
import { obstaclesIn } from '../probes.ts';
import { probeEngine } from './check.ts';
import { ISSUE, verify } from './issue.ts';
import { REVOKE } from './revoke.ts';
import { type Role, roleSchema, type Settings, settingsSchema, subscriptionOf } from './settings.ts';

export const azureEngine: LeaseEngine<Settings, Role> = {
  type: 'azure',
  title: 'Azure',
  description: 'Leases service principals with a role on a subscription, resource group or resource.',
  schema: settingsSchema,
  roleSchema,
  defaultRoles: [
    {
      name: 'reader',
      description: 'Sees every resource of the subscription',
      permission: 'leases:create',
      definition: { role_definition_id: 'acdd72a7-3385-48ef-bd42-f606fba81ae7' },
    },
    {
      name: 'contributor',
      description: 'Changes resources, but not who has access',
      permission: 'leases:elevated',
      definition: { role_definition_id: 'b24988ac-6180-42a0-ab88-20f7382dd24c' },
    },
    {
      name: 'owner',
      description: 'Everything, assigning roles included',
      permission: 'leases:privileged',
      definition: { role_definition_id: '8e3af657-a8ff-443c-a75c-2fe8c4bcb635' },
    },
  ],
  requirements: [
    {
      name: 'Application.ReadWrite.OwnedBy or .All',
      reason: "To create, delete and purge the leases' applications.",
    },
    {
      name: 'Role Based Access Control Administrator',
      reason: 'On the subscription, to assign roles. A failed test gives the commands for both.',
    },
    { name: 'Policy.Read.All', reason: "Only to check the tenant's app management policy in a test." },
  ],
  home: ({ tenant_id, subscription_id }) => `${tenant_id.toLowerCase()}/${subscription_id}`,

  probe: probeEngine,
  check: (connection, roles) => findingsOf(async () => obstaclesIn(await probeEngine(connection, roles))),

  lookups: {
    role_definitions: {
      choices: (connection) =>
        new RoleAssignments(connection, subscriptionOf(connection.settings)).assignable(),
    },
  },

  issue: ISSUE,
  verify,
  credential: ({ settings, facts: { duplicates: _internal, ...facts }, secrets, name }) => ({
    client_id: facts.client_id,
    ...secrets,
    tenant_id: settings.tenant_id,
    subscription_id: settings.subscription_id,
    ...facts,
    display_name: name,
  }),
  revoke: REVOKE,

  async listMarked(connection) {
    const applications = new Applications(connection);
    const found = [
      ...(await applications.startingWith(MARK_PREFIX)),
      ...(await applications.deletedStartingWith(MARK_PREFIX)),
    ];
    const assignments = new RoleAssignments(connection, subscriptionOf(connection.settings));
    return [...found.map(({ displayName }) => displayName ?? ''), ...(await assignments.descriptions())];
  },
};
