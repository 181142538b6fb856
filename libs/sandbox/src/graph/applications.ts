import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Context } from '../context.ts';
import { addPassword } from '../directory/applications.ts';
import type { Application, PasswordCredential, World } from '../directory/model.ts';
import { azureError } from '../host.ts';
import { callerWith, collection, forbidden, holdsAny, notFound, selected } from './odata.ts';

const WRITE = ['Application.ReadWrite.All', 'Application.ReadWrite.OwnedBy'];
const READ = [...WRITE, 'Application.Read.All', 'Directory.Read.All'];

type ApplicationRequest = FastifyRequest<{ Params: { id: string } }>;

const addPasswordBody = z.object({
  passwordCredential: z
    .object({
      displayName: z.string().optional(),
      startDateTime: z.iso.datetime({ offset: true }).optional(),
      endDateTime: z.iso.datetime({ offset: true }).optional(),
    })
    .default({}),
});

function showPassword({ keyId, displayName, hint, startDateTime, endDateTime }: PasswordCredential): object {
  return { keyId, displayName, hint, startDateTime, endDateTime, secretText: null };
}

export function showApplication(application: Application): object {
  const { id, appId, displayName, createdDateTime, signInAudience } = application;
  return {
    id,
    appId,
    displayName,
    createdDateTime,
    signInAudience,
    web: { redirectUris: application.redirectUris },
    passwordCredentials: application.passwordCredentials.map(showPassword),
    keyCredentials: application.keyCredentials.map((credential) => ({ ...credential, key: null })),
  };
}

function readable(world: World, request: ApplicationRequest): Application {
  const { tid } = callerWith(request, READ);
  const wanted = request.params.id.toLowerCase();
  const application = world.applications.find(({ id, tenantId }) => id === wanted && tenantId === tid);
  if (!application) throw notFound(request.params.id);
  return application;
}

function writable(world: World, request: ApplicationRequest): Application {
  const caller = callerWith(request, WRITE);
  const application = readable(world, request);
  if (!holdsAny(caller, ['Application.ReadWrite.All']) && !application.owners.includes(caller.oid))
    throw forbidden();
  return application;
}

export function applicationRoutes(app: FastifyInstance, { world, behaviour }: Context): void {
  app.get('/v1.0/applications', (request) => {
    const { tid } = callerWith(request, READ);
    return collection(
      request,
      world.applications.filter(({ tenantId }) => tenantId === tid).map(showApplication),
    );
  });

  app.get('/v1.0/applications/:id', (request: ApplicationRequest) =>
    selected(request, showApplication(readable(world, request))),
  );

  app.post('/v1.0/applications/:id/addPassword', (request: ApplicationRequest) => {
    const { credential, secretText } = addPassword(writable(world, request), {
      ...addPasswordBody.parse(request.body).passwordCredential,
      replicatedAt: Date.now() + behaviour.replicationDelayMs,
    });
    return { ...showPassword(credential), secretText };
  });

  app.post('/v1.0/applications/:id/removePassword', (request: ApplicationRequest, reply) => {
    const { passwordCredentials } = writable(world, request);
    const { keyId } = z.object({ keyId: z.guid() }).parse(request.body);
    const index = passwordCredentials.findIndex((credential) => credential.keyId === keyId);
    if (index < 0)
      throw azureError(400, 'InvalidKeyId', `No password credential found with keyId as ${keyId}`);
    passwordCredentials.splice(index, 1);
    return reply.code(204).send();
  });
}
