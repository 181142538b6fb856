import { createPublicKey } from 'node:crypto';
import type { FastifyInstance } from 'fastify';
import { decodeJwt, jwtVerify } from 'jose';
import { z } from 'zod';
import type { ClusterIssuer } from '../cluster-issuer.ts';
import { createSigningKey } from '../entra/token-signer.ts';
import { Refusal } from '../host.ts';
import { urlOf } from '../paging.ts';
import {
  type AuthorizationServer,
  DEFAULT_PERSON,
  type FormRequest,
  oauthError,
} from './authorization-server.ts';

const CLOUD_PLATFORM = 'https://www.googleapis.com/auth/cloud-platform';
const TOKEN_AUDIENCE = 'https://oauth2.googleapis.com/token';

const accountNamed = (name: string): string => `${name}@contoso.iam.gserviceaccount.com`;

export const GOOGLE = {
  pool: '//iam.googleapis.com/projects/1/locations/global/workloadIdentityPools/clusters/providers/aks',
  builder: accountNamed('builder'),
  machine: accountNamed('machine'),
  deployer: accountNamed('deployer'),
};

/** Who can impersonate the deployer service account. No other account can be impersonated. */
const TOKEN_CREATORS = [DEFAULT_PERSON, GOOGLE.builder, 'system:serviceaccount:ci:deploy'];

/** Google's sign-in, token, federation and impersonation endpoints. Google serves them from four hosts. */
export function googleRoutes(
  app: FastifyInstance,
  server: AuthorizationServer,
  cluster: ClusterIssuer,
): void {
  let builderKey: string | undefined;
  server.addAuthorizePage(app, '/o/oauth2/v2/auth');

  async function signedByKey(assertion = ''): Promise<object> {
    try {
      await jwtVerify(assertion, createPublicKey(builderKey ?? ''), {
        issuer: GOOGLE.builder,
        audience: TOKEN_AUDIENCE,
      });
    } catch {
      throw oauthError('invalid_grant', 'Invalid JWT Signature.');
    }
    return server.issue({
      subject: GOOGLE.builder,
      clientId: GOOGLE.builder,
      scope: String(decodeJwt(assertion).scope),
    });
  }

  app.post('/token', (request: FormRequest) =>
    request.body?.grant_type === 'urn:ietf:params:oauth:grant-type:jwt-bearer'
      ? signedByKey(request.body.assertion)
      : server.grant(request),
  );

  app.post('/v1/token', async ({ body = {} }: FormRequest) => {
    if (body.audience !== GOOGLE.pool)
      throw oauthError('invalid_target', 'The pool or its provider does not exist.');
    const claims = await cluster.signer.verify(body.subject_token ?? '');
    if (!claims?.sub || ![claims.aud].flat().includes(GOOGLE.pool))
      throw oauthError('invalid_grant', 'The subject token is not valid for this provider.');
    return server.issue({ subject: claims.sub, clientId: GOOGLE.pool, scope: body.scope ?? '' });
  });

  app.post<{ Params: { call: string } }>('/v1/projects/-/serviceAccounts/:call', (request) => {
    const { subject, clientId, scope } = server.bearerOf(request);
    const wanted = z.object({ scope: z.array(z.string()).min(1) }).parse(request.body);
    const mayAct = TOKEN_CREATORS.includes(subject) && scope.split(' ').includes(CLOUD_PLATFORM);
    if (!mayAct || request.params.call !== `${GOOGLE.deployer}:generateAccessToken`)
      throw new Refusal(403, {
        error: {
          code: 403,
          status: 'PERMISSION_DENIED',
          message: 'iam.serviceAccounts.getAccessToken is denied.',
        },
      });
    const { access_token, expires_in = 0 } = server.issue({
      subject: GOOGLE.deployer,
      clientId,
      scope: wanted.scope.join(' '),
    });
    return { accessToken: access_token, expireTime: new Date(Date.now() + expires_in * 1000).toISOString() };
  });

  // Simulates downloading a key from the Google Cloud console.
  app.get('/builder-key.json', (request) => ({
    type: 'service_account',
    project_id: 'contoso',
    client_email: GOOGLE.builder,
    private_key: (builderKey ??= createSigningKey().pem),
    token_uri: `${urlOf(request).origin}/token`,
  }));
}

export function googleMetadataRoutes(app: FastifyInstance, server: AuthorizationServer): void {
  app.get(
    '/computeMetadata/v1/instance/service-accounts/default/token',
    ({ headers, query }: FormRequest, reply) => {
      if (headers['metadata-flavor'] !== 'Google')
        throw new Refusal(403, 'Missing the Metadata-Flavor header.');
      const scope = query.scopes?.replaceAll(',', ' ') ?? CLOUD_PLATFORM;
      return reply
        .header('metadata-flavor', 'Google')
        .send(server.issue({ subject: GOOGLE.machine, clientId: GOOGLE.machine, scope }));
    },
  );
}
