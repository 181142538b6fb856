import { ConnectorError, jsonOf, type OutboundGuard, sendHttps } from '@keyturn/connectors';
import type { JWK } from 'jose';
import { z } from 'zod';

const LIMITS = { maxKibibytes: 256, timeoutMs: 10_000 };

const keySet = z.object({ keys: z.array(z.looseObject({ kty: z.string() })) });

/** The issuer's URL is user input and the issuer chooses its JWKS URL, so both go through the outbound guard. */
async function fetchJson(guard: OutboundGuard, address: string): Promise<unknown> {
  const response = await sendHttps({ method: 'GET', url: new URL(address), headers: {}, guard, ...LIMITS });
  return response.status === 200 ? jsonOf(response) : undefined;
}

export async function fetchIssuerKeys(guard: OutboundGuard, issuer: string): Promise<JWK[]> {
  const discovery = z.object({ issuer: z.literal(issuer), jwks_uri: z.url({ protocol: /^https$/ }) });
  try {
    const { jwks_uri } = discovery.parse(
      await fetchJson(guard, `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`),
    );
    return keySet.parse(await fetchJson(guard, jwks_uri)).keys;
  } catch (error) {
    if (error instanceof ConnectorError && error.finding.code === 'address_not_allowed') throw error;
    throw new ConnectorError('transient', {
      code: 'issuer_keys_unavailable',
      message: `The signing keys of ${issuer} could not be read from its discovery document.`,
      fix: 'If the issuer is not public, give the federation its keys: kubectl get --raw /openid/v1/jwks',
    });
  }
}
