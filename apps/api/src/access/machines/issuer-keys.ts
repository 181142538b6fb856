import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { get } from 'node:https';
import { ConnectorError, type OutboundGuard } from '@keyturn/connectors';
import type { JWK } from 'jose';
import { z } from 'zod';

const MAX_BYTES = 256 * 1024;
const TIMEOUT_MS = 10_000;

const keySet = z.object({ keys: z.array(z.looseObject({ kty: z.string() })) });

/** An admin typed the issuer and the issuer named its keys' address, so both pass the guard. */
async function fetchJson(guard: OutboundGuard, address: string): Promise<unknown> {
  const lookup = await guard.pin(new URL(address).hostname);
  const request = get(address, { lookup, agent: false, signal: AbortSignal.timeout(TIMEOUT_MS) });
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  let text = '';
  for await (const chunk of response.setEncoding('utf8')) {
    text += chunk as string;
    if (text.length > MAX_BYTES) throw new Error('Too large');
  }
  return JSON.parse(text);
}

export async function fetchIssuerKeys(guard: OutboundGuard, issuer: string): Promise<JWK[]> {
  const discovery = z.object({ issuer: z.literal(issuer), jwks_uri: z.url({ protocol: /^https$/ }) });
  try {
    const { jwks_uri } = discovery.parse(
      await fetchJson(guard, `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`),
    );
    return keySet.parse(await fetchJson(guard, jwks_uri)).keys;
  } catch (error) {
    if (error instanceof ConnectorError) throw error;
    throw new ConnectorError('transient', {
      code: 'issuer_keys_unavailable',
      message: `The signing keys of ${issuer} could not be read from its discovery document.`,
      fix: 'If the issuer is not public, give the federation its keys: kubectl get --raw /openid/v1/jwks',
    });
  }
}
