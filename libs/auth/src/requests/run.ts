import { valueAt } from '../claims.ts';
import { AuthError } from '../errors.ts';
import { readAtMost } from '../files/text.ts';
import { bearer, send, unreachable } from '../http.ts';
import type { Registry } from '../registry.ts';
import type { RequestsFile } from './file.ts';
import { type Rendered, type RenderedRequest, renderRequests } from './render.ts';
import type { Tokens } from './tokens.ts';

const MAX_REDIRECTS = 10;
const MAX_RESPONSE_MEBIBYTES = 16;
const REDIRECTS = [301, 302, 303, 307, 308];

export interface RequestResult {
  name: string;
  status: number;
  content_type: string | null;
  body: string;
}

/** Builds the next request after a redirect. After a cross-origin redirect, the token is never sent again. */
function redirected(request: RenderedRequest, status: number, location: string): RenderedRequest {
  const url = URL.parse(location, request.url);
  if (!url || !/^https?:$/.test(url.protocol))
    throw new AuthError(
      'failed',
      `${request.name} was redirected to a location that is not an http or https URL.`,
    );
  const next = {
    ...request,
    url: url.href,
    auth: url.origin === new URL(request.url).origin ? request.auth : null,
  };
  const becomesGet = status === 303 ? request.method !== 'HEAD' : status < 303 && request.method === 'POST';
  if (!becomesGet) return next;
  const headers = Object.entries(request.headers).filter(([name]) => !name.startsWith('content-'));
  return { ...next, method: 'GET', body: undefined, headers: Object.fromEntries(headers) };
}

async function perform(first: RenderedRequest, tokens: Tokens): Promise<RequestResult> {
  let request = first;
  let token = first.auth && (await tokens.get(first.auth));
  let signal = AbortSignal.timeout(first.timeout_seconds * 1000);
  let hasRenewed = false;

  for (let redirects = 0; redirects <= MAX_REDIRECTS;) {
    const { name, method, url, body, auth } = request;
    const headers = {
      'user-agent': 'keyturn',
      ...request.headers,
      ...(auth && token && bearer(token.access_token)),
    };
    const response = await send(url, { method, headers, body, signal });
    const { status } = response;
    const location = response.headers.get('location');

    if (status === 401 && auth && tokens.renew && !hasRenewed) {
      hasRenewed = true;
      token = await tokens.renew(auth);
      signal = AbortSignal.timeout(first.timeout_seconds * 1000);
    } else if (location && REDIRECTS.includes(status)) {
      redirects++;
      request = redirected(request, status, location);
    } else {
      const bytes = await readAtMost(
        response.body ?? [],
        MAX_RESPONSE_MEBIBYTES,
        `The response to ${name}`,
      ).catch((error: unknown) => {
        throw error instanceof AuthError ? error : unreachable(url, error);
      });
      return { name, status, content_type: response.headers.get('content-type'), body: bytes.toString() };
    }
    await response.body?.cancel().catch(() => undefined);
  }
  throw new AuthError('failed', `${first.name} was redirected more than ${MAX_REDIRECTS} times.`);
}

async function claimValue(
  { input, claim, auth }: Rendered['claims'][number],
  fallback: string | undefined,
  tokens: Tokens,
): Promise<string> {
  const { claims } = await tokens.get(auth);
  const value = claims[claim] ?? valueAt(claims, claim) ?? fallback;
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean')
    return String(value);
  const fix = `Use one of its claims (${Object.keys(claims).join(', ') || 'none'}), or pass --input ${input}=VALUE.`;
  throw new AuthError(
    'failed',
    `The identity of ${auth.provider} has no claim ${claim} with a single value.`,
    fix,
  );
}

/**
 * Validates all requests, then sends them in order. Each is sent after the caller has consumed the previous response.
 */
export async function* runRequests(
  file: RequestsFile,
  given: Record<string, string>,
  registry: Registry,
  tokens: Tokens,
): AsyncGenerator<RequestResult> {
  const inputs = { ...given };
  for (const wanted of renderRequests(file, given, registry).claims)
    inputs[wanted.input] = await claimValue(wanted, file.inputs[wanted.input]?.default, tokens);

  const { requests } = renderRequests(file, inputs, registry);
  for (const { auth } of requests) if (auth) await tokens.check(auth);
  for (const request of requests) yield await perform(request, tokens);
}
