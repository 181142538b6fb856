import { codeOf, AuthError } from './errors.ts';
import { readAtMost } from './files/text.ts';
import type { Claims } from './handler.ts';

export const CALL_TIMEOUT_MS = 30_000;

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** Whether a credential sent there is safe on its way. */
export const isProtected = ({ protocol, hostname }: URL): boolean =>
  protocol === 'https:' || (protocol === 'http:' && LOOPBACK.test(hostname));

/** An address that may be sent a credential. `what` names where it came from. */
export function checkedUrl(text: string, what: string): URL {
  const url = URL.parse(text);
  if (url && isProtected(url) && !url.username && !url.password) return url;
  const fix = 'Give it in full, with no user name or password. Plain http is for this machine only.';
  throw new AuthError('usage', `${what} is not an https address.`, fix);
}

export function unreachable(url: string | URL, error: unknown): AuthError {
  const { origin } = new URL(url);
  const { name, cause = error } = error as Error;
  if (name === 'TimeoutError') return new AuthError('unavailable', `${origin} did not answer in time.`);
  const code = codeOf(cause) ?? 'no connection';
  const fix = /CERT|SIGNATURE/.test(code)
    ? 'If a private authority signed its certificate, name its PEM file in NODE_EXTRA_CA_CERTS.'
    : 'Check the address and your network.';
  return new AuthError('unavailable', `${origin} cannot be reached (${code}).`, fix);
}

/** A fetch that follows no redirect, gives up in time, and explains a failure to connect. */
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

export interface JsonAnswer {
  ok: boolean;
  status: number;
  /** Empty if the answer was not JSON. */
  body: Claims;
}

export async function callJson(
  url: string,
  init: RequestInit & { headers?: Record<string, string> } = {},
): Promise<JsonAnswer> {
  const target = checkedUrl(url, 'An address of the identity provider');
  const headers = { accept: 'application/json', 'user-agent': 'keyturn', ...init.headers };
  const { ok, status, body } = await send(target, { ...init, headers });
  if (status >= 500 || status === 429)
    throw new AuthError('unavailable', `${target.origin} answered ${status}.`, 'Try again in a moment.');
  const bytes = await readAtMost(body ?? [], 1, `The answer of ${target.origin}`).catch((error: unknown) => {
    throw error instanceof AuthError ? error : unreachable(target, error);
  });
  try {
    return { ok, status, body: { ...(JSON.parse(bytes.toString()) as Claims) } };
  } catch {
    return { ok, status, body: {} };
  }
}

export const bearer = (token: string): Record<string, string> => ({ authorization: `Bearer ${token}` });
