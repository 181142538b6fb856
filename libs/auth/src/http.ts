import { codeOf, AuthError } from './errors.ts';
import { readAtMost } from './files/text.ts';
import type { Claims } from './handler.ts';

export const CALL_TIMEOUT_MS = 30_000;

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** Whether credentials can be sent to this URL safely: over HTTPS, or over HTTP on loopback. */
export const isSecureUrl = ({ protocol, hostname }: URL): boolean =>
  protocol === 'https:' || (protocol === 'http:' && LOOPBACK.test(hostname));

/** Parses a URL that will receive credentials. `what` names the URL in the error message. */
export function checkedUrl(text: string, what: string): URL {
  const url = URL.parse(text);
  if (url && isSecureUrl(url) && !url.username && !url.password) return url;
  const fix = 'Use a full URL with no user name or password. Plain http is allowed only for localhost.';
  throw new AuthError('usage', `${what} is not a valid https URL.`, fix);
}

export function unreachable(url: string | URL, error: unknown): AuthError {
  const { origin } = new URL(url);
  const { name, cause = error } = error as Error;
  if (name === 'TimeoutError') return new AuthError('unavailable', `The request to ${origin} timed out.`);
  const code = codeOf(cause) ?? 'no connection';
  const fix = /CERT|SIGNATURE/.test(code)
    ? "If a private certificate authority (CA) signed the server's certificate, set NODE_EXTRA_CA_CERTS to the CA's PEM file."
    : 'Check the URL and your network connection.';
  return new AuthError('unavailable', `Cannot connect to ${origin} (${code}).`, fix);
}

/** A fetch with a timeout and clear connection errors. It does not follow redirects. */
export async function send(input: string | URL | Request, init: RequestInit = {}): Promise<Response> {
  try {
    return await fetch(input, {
      ...init,
      redirect: 'manual',
      signal: init.signal ?? AbortSignal.timeout(CALL_TIMEOUT_MS),
    });
  } catch (error) {
    throw unreachable(input instanceof Request ? input.url : input, error);
  }
}

export interface JsonResponse {
  ok: boolean;
  status: number;
  /** Empty if the response was not JSON. */
  body: Claims;
}

export async function callJson(
  url: string,
  init: RequestInit & { headers?: Record<string, string> } = {},
): Promise<JsonResponse> {
  const target = checkedUrl(url, 'The identity provider endpoint');
  const headers = { accept: 'application/json', 'user-agent': 'keyturn', ...init.headers };
  const { ok, status, body } = await send(target, { ...init, headers });
  if (status >= 500 || status === 429)
    throw new AuthError('unavailable', `${target.origin} returned HTTP ${status}.`, 'Try again in a moment.');
  const bytes = await readAtMost(body ?? [], 1, `The response from ${target.origin}`).catch(
    (error: unknown) => {
      throw error instanceof AuthError ? error : unreachable(target, error);
    },
  );
  try {
    return { ok, status, body: { ...(JSON.parse(bytes.toString()) as Claims) } };
  } catch {
    return { ok, status, body: {} };
  }
}

export const bearer = (token: string): Record<string, string> => ({ authorization: `Bearer ${token}` });
