import { randomBytes } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Context } from '../context.ts';
import { Refusal } from '../host.ts';
import { actionsOf, findUser } from './model.ts';
import { scramSecretOf } from './scram.ts';

const MEDIA_TYPE = 'application/vnd.atlas.2023-01-01+json';
const GROUP = '/api/atlas/v2/groups/:group';
const MAX_USERS = 100;
const WEEK_MS = 7 * 86_400_000;

const newUser = z.object({
  databaseName: z.literal('admin'),
  username: z.string().min(1),
  password: z.string().min(8),
  roles: z.array(z.object({ roleName: z.string(), databaseName: z.string() })).min(1),
  deleteAfterDate: z.iso
    .datetime()
    .refine((date) => Date.parse(date) <= Date.now() + WEEK_MS)
    .optional(),
});

const atlasError = (status: number, errorCode: string): Refusal =>
  new Refusal(status, { error: status, errorCode });

/** Atlas's Administration API, for one project with one cluster. */
export function atlasRoutes(app: FastifyInstance, { mongo: { atlas }, behaviour }: Context): void {
  const token = randomBytes(24).toString('hex');
  app.addContentTypeParser(MEDIA_TYPE, { parseAs: 'string' }, app.getDefaultJsonParser('error', 'error'));

  app.addHook('onRequest', async ({ headers, method, params }) => {
    const { group } = params as { group?: string };
    if (group === undefined) return;
    if (headers.authorization !== `Bearer ${token}`) throw atlasError(401, 'NOT_AUTHENTICATED');
    if (headers.accept !== MEDIA_TYPE) throw atlasError(406, 'INVALID_VERSION_DATE');
    if (group !== atlas.projectId) throw atlasError(404, 'GROUP_NOT_FOUND');
    if (atlas.isReadOnly && method !== 'GET') throw atlasError(401, 'USER_UNAUTHORIZED');
  });

  app.post('/api/oauth/token', ({ headers, body }) => {
    z.object({ grant_type: z.literal('client_credentials') }).parse(body);
    if (headers.authorization !== `Basic ${btoa(`${atlas.clientId}:${atlas.clientSecret}`)}`)
      throw new Refusal(401, { error: 'invalid_client' });
    return { access_token: token, token_type: 'Bearer', expires_in: 3600 };
  });

  app.get(`${GROUP}/databaseUsers`, () => ({
    results: atlas.users.map(({ user }) => ({ username: user, databaseName: 'admin' })),
  }));

  app.get(`${GROUP}/customDBRoles/roles`, () => atlas.customRoles.map(({ role }) => ({ roleName: role })));

  app.post(`${GROUP}/databaseUsers`, (request, reply) => {
    const { username, password, ...body } = newUser.parse(request.body);
    const roles = body.roles.map(({ roleName, databaseName }) => ({ role: roleName, db: databaseName }));
    if (findUser(atlas, username, 'admin')) throw atlasError(409, 'USER_ALREADY_EXISTS');
    if (roles.some((grant) => !actionsOf(atlas, grant))) throw atlasError(400, 'UNSUPPORTED_ROLE');
    if (atlas.users.length >= MAX_USERS) throw atlasError(403, 'GROUP_USERS_LIMIT_EXCEEDED');
    const deployedAt = Date.now() + behaviour.deploymentMs;
    atlas.users.push({ user: username, db: 'admin', roles, scram: scramSecretOf(password), deployedAt });
    return reply.code(201).send({ username, ...body });
  });

  app.delete(
    `${GROUP}/databaseUsers/admin/:name`,
    (request: FastifyRequest<{ Params: { name: string } }>, reply) => {
      const user = findUser(atlas, request.params.name, 'admin');
      if (!user) throw atlasError(404, 'USER_NOT_FOUND');
      atlas.users.splice(atlas.users.indexOf(user), 1);
      return reply.code(204).send();
    },
  );

  app.get(`${GROUP}/clusters/:name/status`, (request: FastifyRequest<{ Params: { name: string } }>) => {
    if (request.params.name !== atlas.cluster) throw atlasError(404, 'CLUSTER_NOT_FOUND');
    return {
      changeStatus: atlas.users.some(({ deployedAt = 0 }) => deployedAt > Date.now()) ? 'PENDING' : 'APPLIED',
    };
  });
}
