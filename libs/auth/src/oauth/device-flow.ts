import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { AuthError } from '../errors.ts';
import type { Terminal } from '../handler.ts';
import { type Client, type TokenSet, OAuthErrorResponse, postAs, requestTokens } from './token-endpoint.ts';

const GRANT_TYPE = 'urn:ietf:params:oauth:grant-type:device_code';
const SLOW_DOWN_MS = 5000;

const deviceCode = z.object({
  device_code: z.string(),
  user_code: z.string(),
  verification_uri: z.string(),
  expires_in: z.coerce.number(),
  interval: z.coerce.number().default(5),
});

/** The device authorization flow (RFC 8628). */
export async function signInWithDeviceCode(
  client: Client,
  url: string,
  scopes: string[],
  terminal: Terminal,
): Promise<TokenSet> {
  const { data: code } = deviceCode.safeParse(await postAs(client, url, { scope: scopes.join(' ') }));
  if (!code)
    throw new AuthError(
      'failed',
      `${new URL(url).host} returned no device code.`,
      "Check the handler's device code URL.",
    );
  terminal.say(`On any device, open ${code.verification_uri} and enter the code ${code.user_code}`);

  const deadline = Date.now() + Math.min(code.expires_in * 1000, terminal.timeoutMs);
  let intervalMs = Math.max(code.interval, 1) * 1000;
  while (Date.now() < deadline) {
    await sleep(intervalMs);
    try {
      return await requestTokens(client, { grant_type: GRANT_TYPE, device_code: code.device_code });
    } catch (error) {
      const refusal = error instanceof OAuthErrorResponse ? error.error : undefined;
      const isTransient = error instanceof AuthError && error.kind === 'unavailable';
      if (refusal === 'slow_down' || isTransient) intervalMs += SLOW_DOWN_MS;
      else if (refusal !== 'authorization_pending') throw error;
    }
  }
  throw new AuthError(
    'unauthenticated',
    'The code was not entered in time.',
    'Sign in again to get a new code.',
  );
}
