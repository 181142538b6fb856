import { randomUUID } from 'node:crypto';
import type { Resource, World } from './directory/model.ts';

export type AzureAction = 'read' | 'assignRoles' | 'secrets/list' | 'secrets/get' | 'secrets/write';

interface RoleDefinition {
  id: string;
  actions: AzureAction[];
}

/** Built-in roles under their real ids. Owner and Contributor have no data actions, as in Azure. */
export const AZURE_ROLES = {
  Owner: { id: '8e3af657-a8ff-443c-a75c-2fe8c4bcb635', actions: ['read', 'assignRoles'] },
  Contributor: { id: 'b24988ac-6180-42a0-ab88-20f7382dd24c', actions: ['read'] },
  Reader: { id: 'acdd72a7-3385-48ef-bd42-f606fba81ae7', actions: ['read'] },
  'Key Vault Reader': { id: '21090545-7ca7-4776-b22c-e363652d74d2', actions: ['read', 'secrets/list'] },
  'Key Vault Secrets User': {
    id: '4633458b-17de-408a-b874-0445c86b69e6',
    actions: ['secrets/list', 'secrets/get'],
  },
  'Key Vault Secrets Officer': {
    id: 'b86a8fe4-44ce-4948-aee5-eccb2c155cd7',
    actions: ['secrets/list', 'secrets/get', 'secrets/write'],
  },
} satisfies Record<string, RoleDefinition>;

const DEFINITIONS: RoleDefinition[] = Object.values(AZURE_ROLES);

export const resourceId = (resource: Resource, type: string): string =>
  `/subscriptions/${resource.subscriptionId}/resourceGroups/${resource.resourceGroup}/providers/${type}/${resource.name}`;

export const vaultId = (vault: Resource): string => resourceId(vault, 'Microsoft.KeyVault/vaults');

export const isWithin = (scope: string, parent: string): boolean =>
  `${scope}/`.toLowerCase().startsWith(`${parent}/`.toLowerCase());

export function assignRole(
  world: World,
  principalId: string,
  role: keyof typeof AZURE_ROLES,
  scope: string,
): void {
  world.roleAssignments.push({ name: randomUUID(), scope, principalId, roleId: AZURE_ROLES[role].id });
}

export function isAllowed(world: World, principalId: string, action: AzureAction, scope: string): boolean {
  return world.roleAssignments.some(
    (assignment) =>
      assignment.principalId === principalId &&
      isWithin(scope, assignment.scope) &&
      DEFINITIONS.some((role) => role.id === assignment.roleId && role.actions.includes(action)),
  );
}
