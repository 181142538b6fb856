import type { Finding } from '../failure.ts';
import { type ApplicationPermission, consentCommand, grantCommand } from '../graph/permissions.ts';
import type { Registration } from './registration.ts';

export function consentMissing(clientId: string, names: string[]): Finding {
  return {
    code: 'admin_consent_missing',
    message: `The application ${clientId} lists ${names.join(', ')}, but no admin of this tenant has consented to it.`,
    fix: consentCommand(clientId),
  };
}

/** Explains why a token lacks an application permission, if the directory shows a specific cause. */
export function whyPermissionIsMissing(
  { listed, assigned, principal }: Registration,
  clientId: string,
  permission: ApplicationPermission,
): Finding | undefined {
  const types = listed.filter(({ name }) => name === permission).map(({ type }) => type);
  // Azure caches tokens only for managed identities, so for other identities the cause lies elsewhere.
  if (assigned.includes(permission)) {
    if (principal?.servicePrincipalType !== 'ManagedIdentity') return undefined;
    return {
      code: 'token_predates_permission',
      message: `The managed identity ${clientId} has ${permission}, but Azure still returns a cached token from before it was granted.`,
      fix: "Wait up to 24 hours. Azure caches a managed identity's tokens for that long, and the cache cannot be cleared.",
    };
  }
  if (types.includes('Role')) return consentMissing(clientId, [permission]);
  if (!types.includes('Scope')) return undefined;
  return {
    code: 'permission_wrong_type',
    message: `The application ${clientId} has ${permission} as a Delegated permission. Nobody is signed in when Keyturn uses it, so it must be of the type Application.`,
    fix: grantCommand(clientId, permission),
  };
}
