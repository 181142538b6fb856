import type { Cloud } from './cloud.ts';
import { explainEntraError } from './entra-errors.ts';

export interface OpenIdMetadata {
  /** For the multi-tenant authority, with a literal `{tenantid}` in it. */
  issuer: string;
  jwks_uri: string;
  authorization_endpoint: string;
}

/** A tenant's discovery document. MSAL hides Entra's reason when this call fails; here it is explained. */
export async function discoverTenant(
  cloud: Cloud,
  tenantId: string,
  version: '1.0' | '2.0' = '2.0',
): Promise<OpenIdMetadata> {
  try {
    const url = `${cloud.authorityHost}/${tenantId}${version === '2.0' ? '/v2.0' : ''}/.well-known/openid-configuration`;
    const response = await fetch(url, { redirect: 'error', signal: AbortSignal.timeout(10_000) });
    if (!response.ok) throw new Error(await response.text());
    return (await response.json()) as OpenIdMetadata;
  } catch (error) {
    throw explainEntraError(error, { tenantId, clientId: '' });
  }
}
