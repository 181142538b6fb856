import { z } from 'zod';
import { AuthError } from '../errors.ts';
import { callJson } from '../http.ts';
import type { Claims } from '../handler.ts';

export type Form = Record<string, string | undefined>;

export interface Client {
  tokenUrl: string;
  clientId: string;
  clientSecret?: string;
  /** Where the secret goes. In the body, if this is left out. */
  clientAuth?: 'basic' | 'body';
  /** The fix for a refusal, where one is known. */
  explain?(error: string, description: string): string | undefined;
}

export interface Grant {
  access_token: string;
  expires_at: number | null;
  refresh_token?: string;
  id_token?: string;
}

/** An error answer of RFC 6749. */
export class OAuthRefusal extends AuthError {
  constructor(
    client: Client,
    readonly error: string,
    description = '',
  ) {
    const reason = description.split(/[\r\n]| Trace ID/)[0]?.slice(0, 300);
    const message = `${new URL(client.tokenUrl).host} refused (${error})${reason ? `: ${reason}` : '.'}`;
    super('unauthenticated', message, client.explain?.(error, description));
  }
}

const SECRET_FIELDS = /secret|assertion$|token$|^code$|verifier|device_code/;

/** Fit for a header, so that no library's error ever has a reason to quote it. */
export const accessToken = z.string().regex(/^[!-~]+$/);

const grantAnswer = z.object({
  access_token: accessToken,
  expires_in: z.coerce.number().nonnegative().nullish(),
  refresh_token: z.string().nullish(),
  id_token: z.string().nullish(),
});

export const parameters = (form: Form): URLSearchParams =>
  new URLSearchParams(Object.entries(form).filter((entry): entry is [string, string] => Boolean(entry[1])));

/** Posts a form as the client. GitHub refuses with status 200, so the body decides. */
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
  // Some servers repeat what they were sent.
  for (const [name, value] of Object.entries({ ...form, clientSecret })) {
    if (value && SECRET_FIELDS.test(name.toLowerCase())) description = description.replaceAll(value, '***');
  }
  throw new OAuthRefusal(client, typeof body.error === 'string' ? body.error : `HTTP ${status}`, description);
}

export function grantIn(answer: Claims, url: string): Grant {
  const { data } = grantAnswer.safeParse(answer);
  if (!data)
    throw new AuthError(
      'failed',
      `${new URL(url).host} answered without a usable token.`,
      'Check the address that is set for it.',
    );
  return {
    access_token: data.access_token,
    expires_at: data.expires_in ? Date.now() + data.expires_in * 1000 : null,
    refresh_token: data.refresh_token ?? undefined,
    id_token: data.id_token ?? undefined,
  };
}

export const requestGrant = async (client: Client, form: Form): Promise<Grant> =>
  grantIn(await postAs(client, client.tokenUrl, form), client.tokenUrl);
