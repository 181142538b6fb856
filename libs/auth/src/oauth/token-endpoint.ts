// The OAuth flows in this folder use no library, because the providers depart from the standards that a library
// enforces: GitHub returns errors with HTTP 200, the issuer in Microsoft Entra ID's multi-tenant discovery document
// is a template, and registries return tokens in non-standard fields. The CLI must also redact secrets from every
// error. It only displays an ID token's claims and never trusts them, so it needs no token validation.
import { z } from 'zod';
import { AuthError } from '../errors.ts';
import { callJson } from '../http.ts';
import type { Claims } from '../handler.ts';

export type Form = Record<string, string | undefined>;

export interface Client {
  tokenUrl: string;
  clientId: string;
  clientSecret?: string;
  /** Where the client secret is sent. Defaults to the body. */
  clientAuth?: 'basic' | 'body';
  /** Returns the fix for an OAuth error, if one is known. */
  explain?(error: string, description: string): string | undefined;
}

export interface TokenSet {
  access_token: string;
  expires_at: number | null;
  refresh_token?: string;
  id_token?: string;
}

/** An OAuth error response (RFC 6749). */
export class OAuthErrorResponse extends AuthError {
  constructor(
    client: Client,
    readonly error: string,
    description = '',
  ) {
    const reason = description.split(/[\r\n]| Trace ID/)[0]?.slice(0, 300);
    const message = `${new URL(client.tokenUrl).host} rejected the request (${error})${reason ? `: ${reason}` : '.'}`;
    super('unauthenticated', message, client.explain?.(error, description));
  }
}

const SECRET_FIELDS = /secret|assertion$|token$|^code$|verifier|device_code/;

/** Allows only valid header characters. Otherwise an HTTP library could quote the token in an error. */
export const accessToken = z.string().regex(/^[!-~]+$/);

const tokenResponse = z.object({
  access_token: accessToken,
  expires_in: z.coerce.number().nonnegative().nullish(),
  refresh_token: z.string().nullish(),
  id_token: z.string().nullish(),
});

export const parameters = (form: Form): URLSearchParams =>
  new URLSearchParams(Object.entries(form).filter((entry): entry is [string, string] => Boolean(entry[1])));

/**
 * Posts a form with client authentication. Also checks the body for errors, because GitHub returns them with HTTP 200.
 */
export async function postAs(client: Client, url: string, form: Form): Promise<Claims> {
  const { clientId, clientSecret, clientAuth } = client;
  const basic =
    clientAuth === 'basic' &&
    clientSecret &&
    btoa([clientId, clientSecret].map(encodeURIComponent).join(':'));
  const { ok, status, body } = await callJson(url, {
    method: 'POST',
    headers: basic ? { authorization: `Basic ${basic}` } : {},
    body: parameters({ ...(!basic && { client_id: clientId, client_secret: clientSecret }), ...form }),
  });
  if (ok && !body.error) return body;

  let description = typeof body.error_description === 'string' ? body.error_description : '';
  // Redact secrets, because some servers echo the request in their errors.
  for (const [name, value] of Object.entries({ ...form, clientSecret })) {
    if (value && SECRET_FIELDS.test(name.toLowerCase())) description = description.replaceAll(value, '***');
  }
  throw new OAuthErrorResponse(
    client,
    typeof body.error === 'string' ? body.error : `HTTP ${status}`,
    description,
  );
}

export function parseTokenResponse(response: Claims, url: string): TokenSet {
  const { data } = tokenResponse.safeParse(response);
  if (!data)
    throw new AuthError(
      'failed',
      `${new URL(url).host} returned no valid access token.`,
      "Check the handler's token URL.",
    );
  return {
    access_token: data.access_token,
    expires_at: data.expires_in ? Date.now() + data.expires_in * 1000 : null,
    refresh_token: data.refresh_token ?? undefined,
    id_token: data.id_token ?? undefined,
  };
}

export const requestTokens = async (client: Client, form: Form): Promise<TokenSet> =>
  parseTokenResponse(await postAs(client, client.tokenUrl, form), client.tokenUrl);
