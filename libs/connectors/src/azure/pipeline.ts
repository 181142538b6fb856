import type { TokenCredential } from '@azure/core-auth';
import { type PipelinePolicy, RestError } from '@azure/core-rest-pipeline';
import { ConnectorError } from '../failure.ts';
import { proxyAgent } from '../network/proxy.ts';
import { type AzureApi, type Cloud, scopeOf } from './cloud.ts';

const REQUEST_TIMEOUT_MS = 30_000;

function stayOn(origin: string): PipelinePolicy {
  return {
    name: 'keyturnStayOnOrigin',
    sendRequest(request, next) {
      const target = new URL(request.url).origin;
      if (target !== origin) {
        throw new ConnectorError('refused', {
          code: 'foreign_host',
          message: `${origin} returned a link or redirect to ${target}. Keyturn sends no token to another host.`,
        });
      }
      request.timeout = REQUEST_TIMEOUT_MS;
      return next(request);
    },
  };
}

/** Replaces the SDKs' own proxy support, which reads NO_PROXY differently and would proxy plain HTTP too. */
const throughProxy: PipelinePolicy = {
  name: 'keyturnProxy',
  sendRequest(request, next) {
    request.agent = request.url.startsWith('https:') ? proxyAgent() : undefined;
    return next(request);
  },
};

/** The SDKs' errors omit the response body, which contains the cause. */
const raiseWithBody: PipelinePolicy = {
  name: 'keyturnRaiseWithBody',
  async sendRequest(request, next) {
    const response = await next(request);
    if (response.status >= 300) throw new RestError('Refused', { statusCode: response.status, response });
    return response;
  },
};

interface ClientOptions {
  additionalPolicies: { policy: PipelinePolicy; position: 'perCall' }[];
  redirectOptions: { maxRetries: number };
  retryOptions: { maxRetries: number; retryDelayInMs: number };
}

/** Options for an Azure SDK client that keep it, next-page links and redirects included, on one origin. */
export function clientOptions(url: string, { readsOwnErrors = false } = {}): ClientOptions {
  const policies = [stayOn(new URL(url).origin), throughProxy, ...(readsOwnErrors ? [] : [raiseWithBody])];
  return {
    additionalPolicies: policies.map((policy) => ({ policy, position: 'perCall' })),
    redirectOptions: { maxRetries: 0 },
    retryOptions: { maxRetries: 2, retryDelayInMs: 200 },
  };
}

/** Ignores the scope and tenant that a server's challenge asks for, so no server can choose its own token. */
export function credentialFor(credential: TokenCredential, cloud: Cloud, api: AzureApi): TokenCredential {
  return { getToken: () => credential.getToken(scopeOf(cloud, api)) };
}
