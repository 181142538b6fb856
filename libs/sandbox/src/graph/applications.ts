import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { callerOf } from '../bearer.ts';
import type { Context } from '../context.ts';
import { addApplication } from '../directory/applications.ts';
import type { Application } from '../directory/model.ts';
import { urlOf } from '../paging.ts';
import { type ObjectRequest, readable, visible, writable, WRITE } from './application-access.ts';
import { keyCredentialBody, replacedKeys } from './application-credentials.ts';
import { showApplication, showKey, showOwners } from './application-view.ts';
import { callerWith, collection, holdsAny, removeFrom, selected } from './odata.ts';

const redirectUri = z.url().regex(/^(https:|http:\/\/localhost[:/])/, 'A redirect address must use https.');

const applicationBody = z.strictObject({
  displayName: z.string().min(1).max(256),
  signInAudience: z.enum(['AzureADMyOrg', 'AzureADMultipleOrgs']).optional(),
  notes: z.string().max(1024).nullish(),
  tags: z.array(z.string()).optional(),
  web: z.strictObject({ redirectUris: z.array(redirectUri) }).optional(),
});

const changesBody = applicationBody
  .partial()
  .extend({ keyCredentials: z.array(keyCredentialBody).optional() });

export function applicationRoutes(app: FastifyInstance, { world, behaviour }: Context): void {
  function viewFor(request: FastifyRequest): (application: Application) => object {
    if (urlOf(request).searchParams.get('$expand') !== 'owners') return showApplication;
    return (application) => ({
      ...showApplication(application),
      owners: showOwners(world, callerOf(request), application).slice(0, 20),
    });
  }

  app.get('/v1.0/applications', (request) =>
    collection(request, visible(request, world.applications).map(viewFor(request))),
  );

  app.get('/v1.0/applications/:id', (request: ObjectRequest) => {
    const application = readable(request, world.applications);
    const withKeys = urlOf(request).searchParams.has('$select');
    const keyCredentials = application.keyCredentials.map((credential) => showKey(credential, withKeys));
    return selected(request, { ...viewFor(request)(application), keyCredentials });
  });

  app.post('/v1.0/applications', (request, reply) => {
    const caller = callerWith(request, WRITE);
    const { web, ...fields } = applicationBody.parse(request.body);
    const application = addApplication(world, {
      ...fields,
      ...web,
      tenantId: caller.tid,
      owners: holdsAny(caller, ['Application.ReadWrite.All']) ? [] : [caller.oid],
      replicatedAt: Date.now() + behaviour.replicationDelayMs,
    });
    return reply.code(201).send(showApplication(application));
  });

  app.patch('/v1.0/applications/:id', (request: ObjectRequest, reply) => {
    const application = writable(world, request);
    const { web, keyCredentials, ...fields } = changesBody.parse(request.body);
    if (keyCredentials) application.keyCredentials = replacedKeys(application, keyCredentials, behaviour);
    Object.assign(application, fields, web);
    return reply.code(204).send();
  });

  // Its Azure role assignments stay behind, as they do in Azure.
  app.delete('/v1.0/applications/:id', (request: ObjectRequest, reply) => {
    const application = writable(world, request);
    removeFrom(world.applications, ({ id }) => id === application.id);
    removeFrom(world.servicePrincipals, ({ appId }) => appId === application.appId);
    world.deletedApplications.push({
      ...application,
      replicatedAt: Date.now() + behaviour.replicationDelayMs,
    });
    return reply.code(204).send();
  });

  app.get('/v1.0/directory/deletedItems/microsoft.graph.application', (request) =>
    collection(request, visible(request, world.deletedApplications).map(showApplication)),
  );

  app.delete('/v1.0/directory/deletedItems/:id', (request: ObjectRequest, reply) => {
    const application = writable(world, request, world.deletedApplications);
    removeFrom(world.deletedApplications, ({ id }) => id === application.id);
    return reply.code(204).send();
  });
}
