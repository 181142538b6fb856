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

/** Why a token lacks an application permission, where the directory shows more than that it is missing. */
export function whyPermissionIsMissing(
  { listed, assigned, principal }: Registration,
  clientId: string,
  permission: ApplicationPermission,
): Finding | undefined {
  const types = listed.filter(({ name }) => name === permission).map(({ type }) => type);
  // Only a managed identity's tokens are cached by Azure. Another's refusal has some other cause.
  if (assigned.includes(permission)) {
    if (principal?.servicePrincipalType !== 'ManagedIdentity') return undefined;
    return {
      code: 'token_predates_permission',
      message: `The managed identity ${clientId} has ${permission}, but Azure still hands out a token from before it was granted.`,
      fix: "Wait: Azure keeps a managed identity's tokens for up to 24 hours, and nothing clears them.",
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
