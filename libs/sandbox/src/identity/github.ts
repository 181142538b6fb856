import type { FastifyInstance } from 'fastify';
import { Refusal } from '../host.ts';
import type { AuthorizationServer, FormRequest } from './authorization-server.ts';

/** The subject of a token that belongs to no person, as a workflow's does. */
const INSTALLATION = 'installation';

/** GitHub Enterprise Server's device flow, and enough of its API to tell whose a token is. */
export function gitHubRoutes(app: FastifyInstance, server: AuthorizationServer): void {
  server.addDevicePages(app, '/login/device');

  // GitHub returns errors with HTTP 200, and returns a form-encoded body unless the client accepts JSON.
  app.post('/login/oauth/access_token', async (request: FormRequest) => {
    const answer = await server.grant(request).catch((error: unknown) => {
      if (error instanceof Refusal) return error.body;
      throw error;
    });
    return request.headers.accept === 'application/json'
      ? answer
      : new URLSearchParams(answer as Record<string, string>).toString();
  });

  app.get('/api/v3/user', (request, reply) => {
    const { subject, scope } = server.bearerOf(request);
    if (subject === INSTALLATION)
      throw new Refusal(403, { message: 'Resource not accessible by integration' });
    return reply
      .header('x-oauth-scopes', scope)
      .send({ id: 1001, login: subject.split('@')[0], name: null, email: subject });
  });

  app.get('/api/v3/installation/repositories', (request) => {
    if (server.bearerOf(request).subject !== INSTALLATION)
      throw new Refusal(403, { message: 'This needs an installation token' });
    return { total_count: 0, repositories: [] };
  });
}
