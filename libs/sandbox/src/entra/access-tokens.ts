import type { JWTPayload } from 'jose';
import type { Context } from '../context.ts';
import type { ScopeRequest } from './scopes.ts';

export const issuerOf = (context: Context, tenantId: string, version: 1 | 2 = 2): string =>
  version === 2 ? `${context.urls.authority}/${tenantId}/v2.0` : `https://sts.windows.net/${tenantId}/`;

/** The claims that differ between v1 and v2 tokens. The API decides the version, regardless of the token endpoint. */
export function addressedTo(
  context: Context,
  { api, resource }: ScopeRequest,
  tenantId: string,
  clientId: string,
): JWTPayload {
  if (typeof api !== 'string' && api.exposes?.tokenVersion === 2)
    return { ver: '2.0', tid: tenantId, iss: issuerOf(context, tenantId), aud: api.appId, azp: clientId };
  return { ver: '1.0', tid: tenantId, iss: issuerOf(context, tenantId, 1), aud: resource, appid: clientId };
}
