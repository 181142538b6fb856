import { AuthError } from '../errors.ts';
import { checkedUrl } from '../http.ts';
import type { Registry } from '../registry.ts';
import type { DeclaredRequest, RequestsFile } from './file.ts';
import { fill, fillJson, fillUrl, type Inputs } from './placeholders.ts';

const MARGIN_SECONDS = 60;

/** The token that a request needs. An outside executor supplies it under `id`. */
export interface Requirement {
  id: string;
  provider: string;
  scopes: string[];
  hostname?: string;
  min_valid_for_seconds: number;
}

export interface RenderedRequest {
  name: string;
  method: string;
  url: string;
  headers: Record<string, string>;
  body?: string;
  timeout_seconds: number;
  auth: Requirement | null;
}

export interface Rendered {
  /** Inputs whose values come from token claims. Their placeholders are still in the requests. */
  claims: { input: string; claim: string; auth: Requirement }[];
  requests: RenderedRequest[];
}

type Declared = Pick<DeclaredRequest, 'authScope' | 'authHostname'>;

function requirement(
  provider: string,
  { authScope, authHostname }: Declared,
  inputs: Inputs,
  seconds: number,
): Requirement {
  const scopes = authScope.map((scope) => fill(scope, inputs));
  const hostname = authHostname && fill(authHostname, inputs);
  const id = [hostname ? `${provider}@${hostname}` : provider, ...scopes].join(' ');
  return { id, provider, scopes, hostname, min_valid_for_seconds: seconds + MARGIN_SECONDS };
}

function inputsOf(file: RequestsFile, given: Record<string, string>): Inputs {
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(file.inputs, name));
  if (unknown)
    throw new AuthError(
      'usage',
      `The file has no input called ${unknown}.`,
      `Available inputs: ${Object.keys(file.inputs).join(', ') || 'none'}.`,
    );
  return new Map(
    Object.entries(file.inputs).map(([name, input]) => {
      if (Object.hasOwn(given, name)) return [name, given[name] as string];
      if (input.claim) return [name, null];
      if (input.default !== undefined) return [name, input.default];
      throw new AuthError('usage', `The input ${name} has no value.`, `Pass --input ${name}=VALUE.`);
    }),
  );
}

function contentOf({ json, form, body }: DeclaredRequest, inputs: Inputs): { type?: string; body?: string } {
  if (json !== undefined) return { type: 'application/json', body: JSON.stringify(fillJson(json, inputs)) };
  if (form)
    return {
      type: 'application/x-www-form-urlencoded',
      body: new URLSearchParams(fillJson(form, inputs)).toString(),
    };
  return { body: body && fill(body, inputs) };
}

function checkUrl(url: string, { name, authProvider }: DeclaredRequest): void {
  const parsed = URL.parse(url);
  if (authProvider) checkedUrl(url, `The url of ${name}`);
  else if (!parsed || !/^https?:$/.test(parsed.protocol) || parsed.username || parsed.password)
    throw new AuthError(
      'usage',
      `The url of ${name} must be an http or https URL, with no user name or password.`,
    );
}

function renderRequest(request: DeclaredRequest, inputs: Inputs, registry: Registry): RenderedRequest {
  const { name, method, authProvider } = request;
  const url = fillUrl(request.url, inputs);
  const waitsForClaim = url.includes('${') && [...inputs.values()].includes(null);
  if (!waitsForClaim) checkUrl(url, request);

  const { type, body } = contentOf(request, inputs);
  const headers: Record<string, string> = type ? { 'content-type': type } : {};
  for (const [header, template] of Object.entries(request.headers)) {
    const value = fill(template, inputs);
    if (/[^\t -~]/.test(value))
      throw new AuthError('usage', `The header ${header} of ${name} must be one line of ASCII text.`);
    headers[header.toLowerCase()] = value;
  }

  const provider = authProvider === 'auto' ? registry.nameFor(url) : authProvider;
  const timeout_seconds = request.timeout / 1000;
  const auth = provider ? requirement(provider, request, inputs, timeout_seconds) : null;
  return { name, method, url, headers, body, timeout_seconds, auth };
}

/** Returns the requests and the tokens they need, without acquiring tokens or starting handlers. */
export function renderRequests(
  file: RequestsFile,
  given: Record<string, string>,
  registry: Registry,
): Rendered {
  const inputs = inputsOf(file, given);
  const claims = Object.entries(file.inputs).flatMap(([input, declared]) => {
    const { claim, authProvider } = declared;
    if (!claim || !authProvider || inputs.get(input) !== null) return [];
    return { input, claim, auth: requirement(authProvider, declared, inputs, 0) };
  });
  return { claims, requests: file.requests.map((request) => renderRequest(request, inputs, registry)) };
}
