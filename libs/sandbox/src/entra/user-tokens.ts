import { hash } from 'node:crypto';
import type { JWTPayload } from 'jose';
import type { Context } from '../context.ts';
import { transitiveGroups } from '../directory/membership.ts';
import type { Application, User } from '../directory/model.ts';
import { addressedTo, issuerOf } from './access-tokens.ts';
import { checkPerson } from './conditional-access.ts';
import { EntraError } from './errors.ts';
import { consentedScopes, parseScopes } from './scopes.ts';
import { principalOf } from './tenants.ts';

const GROUP_CLAIM_LIMIT = 200;
const NINETY_DAYS = 90 * 86_400;

/** A person's sign-in to one application, as a code or a refresh token carries it. */
export interface UserGrant {
  userId: string;
  clientId: string;
  mfa: boolean;
  nonce?: string;
  /** True if it was issued to a public client, which has no client secret. */
  isPublic?: boolean;
}

/** The `roles` and `groups` claims that an application's own tokens carry. */
function accessClaimsFor(context: Context, user: User, application: Application): JWTPayload {
  const roles = user.appRoles[application.appId];
  if (application.groupClaims === 'none') return { roles };

  const groups = transitiveGroups(context.world, user).map((group) => group.id);
  if (groups.length > GROUP_CLAIM_LIMIT) {
    // Entra points at the retired Graph here, which is why clients must not follow the link.
    const endpoint = `https://graph.windows.net/${user.tenantId}/users/${user.id}/getMemberObjects`;
    return { roles, _claim_names: { groups: 'src1' }, _claim_sources: { src1: { endpoint } } };
  }
  if (application.groupClaims === 'emit_as_roles') return { roles: groups };
  return { roles, groups: groups.length > 0 ? groups : undefined };
}

export function activeUser(context: Context, userId: string): User {
  const user = context.world.users.find(({ id }) => id === userId);
  if (!user) throw new EntraError(50034);
  if (!user.accountEnabled) throw new EntraError(50057);
  return user;
}

export async function issueUserTokens(
  context: Context,
  application: Application,
  grant: UserGrant,
  scope: string,
): Promise<object> {
  const user = activeUser(context, grant.userId);
  const principal = principalOf(context.world, application, user.tenantId);
  if (principal.appRoleAssignmentRequired && !user.appRoles[application.appId]?.length)
    throw new EntraError(50105);
  const request = parseScopes(context, scope);
  const { api } = request;
  const scopes = consentedScopes(principal, request);
  checkPerson(context.world, user, api, grant.mfa);

  const { signer } = context;
  const identity = {
    tid: user.tenantId,
    oid: user.id,
    sub: hash('sha256', `${application.appId} ${user.id}`, 'base64url'),
    name: user.displayName,
  };
  const accessToken = {
    ...identity,
    ...addressedTo(context, request, user.tenantId, application.appId),
    ...(typeof api !== 'string' && accessClaimsFor(context, user, api)),
    amr: grant.mfa ? ['pwd', 'mfa'] : ['pwd'],
    scp: scopes.join(' '),
  };
  const idToken = {
    ...identity,
    ...accessClaimsFor(context, user, application),
    aud: application.appId,
    iss: issuerOf(context, user.tenantId),
    ver: '2.0',
    nonce: grant.nonce,
    preferred_username: user.userPrincipalName,
    email: user.mail ?? undefined,
  };
  const refreshToken = { aud: 'refresh', grant: { ...grant, nonce: undefined }, issuedAt: Date.now() };
  const mayRefresh =
    request.openId.includes('offline_access') &&
    principal.delegatedPermissions.graph?.includes('offline_access');
  // Graph permissions are returned without the resource prefix, unless they were requested with it.
  const prefix = scope.includes(`${request.resource}/`) ? `${request.resource}/` : '';

  return {
    token_type: 'Bearer',
    scope: [...new Set([...scopes, ...request.names])].map((name) => prefix + name).join(' '),
    expires_in: 3599,
    ext_expires_in: 3599,
    access_token: await signer.sign(accessToken),
    id_token: request.openId.includes('openid') ? await signer.sign(idToken) : undefined,
    refresh_token: mayRefresh ? await signer.sign(refreshToken, NINETY_DAYS) : undefined,
    client_info: Buffer.from(JSON.stringify({ uid: user.id, utid: user.tenantId })).toString('base64url'),
  };
}
