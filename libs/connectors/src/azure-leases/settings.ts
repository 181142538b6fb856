import { hash } from 'node:crypto';
import type { TokenCredential } from '@azure/core-auth';
import { z } from 'zod';
import { RoleAssignments } from '../arm/role-assignments.ts';
import { credentialOf, withAzureIdentity } from '../azure/identity.ts';
import { Applications } from '../entra/applications.ts';
import { field, guid } from '../fields.ts';
import type { Lease } from '../leasing/engine.ts';

const TOKEN_SHARING_MS = 30_000;

export const settingsSchema = withAzureIdentity({
  subscription_id: field(guid().toLowerCase(), { title: 'Subscription id', 'x-discover': 'subscriptions' }),
  credential_type: field(z.enum(['client_secret', 'certificate']).optional(), {
    title: 'Credential type',
    description:
      "A client secret by default. Choose a certificate if the tenant's policy forbids client secrets.",
  }),
});

const SEGMENT = String.raw`[\p{L}\p{N}_()-][\p{L}\p{N}_().-]*`;

export const roleSchema = z.strictObject({
  role_definition_id: field(guid().toLowerCase(), {
    title: 'Azure role',
    description: 'A built-in or custom role.',
    'x-lookup': 'role_definitions',
  }),
  scope: field(
    z
      .string()
      .trim()
      .max(1000)
      .regex(
        new RegExp(`^/?resourceGroups/${SEGMENT}(/providers/${SEGMENT}(/${SEGMENT}/${SEGMENT})+)?$`, 'iu'),
        'Expected resourceGroups/NAME, or resourceGroups/NAME/providers/NAMESPACE/TYPE/NAME.',
      )
      .optional(),
    {
      title: 'Scope',
      description:
        'A scope inside the subscription, such as resourceGroups/rg-payments. Leave empty for the whole subscription.',
    },
  ),
});

export type Settings = z.output<typeof settingsSchema>;
export type Role = z.output<typeof roleSchema>;
export type AzureLease = Lease<Settings, Role>;

export const subscriptionOf = ({ subscription_id }: Settings): string => `/subscriptions/${subscription_id}`;

export const scopeOfLease = ({ settings, role: { scope } }: Pick<AzureLease, 'settings' | 'role'>): string =>
  scope ? `${subscriptionOf(settings)}/${scope.replace(/^\//, '')}` : subscriptionOf(settings);

const recentCredentials = new Map<string, TokenCredential>();

/**
 * Shares tokens between leases that end together. Only for client secrets, because other methods need a grant
 * check on each use.
 */
export function sharingTokens(lease: AzureLease): AzureLease & { credential?: TokenCredential } {
  if (lease.settings.auth_method !== 'client_secret') return lease;
  const key = hash('sha256', JSON.stringify([lease.cloud.authorityHost, lease.settings]));
  if (!recentCredentials.has(key)) {
    recentCredentials.set(key, credentialOf(lease));
    setTimeout(() => recentCredentials.delete(key), TOKEN_SHARING_MS).unref();
  }
  return { ...lease, credential: recentCredentials.get(key) };
}

/** A lease's steps record what they create in the lease's facts, so they need no write log. */
export const applicationsOf = (lease: AzureLease): Applications =>
  new Applications({ ...sharingTokens(lease), writeLog: undefined });

export const assignmentsOf = (lease: AzureLease): RoleAssignments =>
  new RoleAssignments(sharingTokens(lease), scopeOfLease(lease));
