import type { PipelinePolicy, PipelineResponse } from '@azure/core-rest-pipeline';

const KEEP_MS = 60_000;

const responses = new Map<string, PipelineResponse>();

/**
 * Every new MSAL client downloads its tenant's discovery document, and each sign-in that verifies a credential needs a
 * new client. The document is public and the same for all of them.
 */
export const discoveryCache: PipelinePolicy = {
  name: 'keyturnDiscoveryCache',
  async sendRequest(request, next) {
    const { url } = request;
    if (!url.endsWith('/.well-known/openid-configuration')) return next(request);
    const response = responses.get(url) ?? (await next(request));
    if (response.status === 200 && !responses.has(url)) {
      responses.set(url, response);
      setTimeout(() => responses.delete(url), KEEP_MS).unref();
    }
    return response;
  },
};
