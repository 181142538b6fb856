import type { FastifyInstance } from 'fastify';
import type { Context } from '../context.ts';
import type { Application, ServicePrincipal } from '../directory/model.ts';
import { showApplication } from './application-view.ts';
import { callerWith, collection, removeFrom } from './odata.ts';
import { type ObjectRequest, READ_ALL, type Replicas } from './replicas.ts';

const replicatedAt = ({ behaviour }: Context): number => Date.now() + behaviour.replicationDelayMs;

export function deletePrincipal(context: Context, replicas: Replicas, principal: ServicePrincipal): void {
  replicas.beforeWrite('servicePrincipals', principal.id);
  replicas.beforeWrite('deletedServicePrincipals', principal.id);
  removeFrom(context.world.servicePrincipals, (candidate) => candidate === principal);
  context.world.deletedServicePrincipals.push({ ...principal, replicatedAt: replicatedAt(context) });
}

/** Also deletes the service principal. Its Azure role assignments remain. */
export function deleteApplication(context: Context, replicas: Replicas, application: Application): void {
  const { world } = context;
  replicas.beforeWrite('deletedApplications', application.id);
  removeFrom(world.applications, (candidate) => candidate === application);
  world.deletedApplications.push({ ...application, replicatedAt: replicatedAt(context) });
  for (const principal of world.servicePrincipals.filter(({ appId }) => appId === application.appId))
    deletePrincipal(context, replicas, principal);
}

export function deletedItemRoutes(app: FastifyInstance, { world }: Context, replicas: Replicas): void {
  // Application.ReadWrite.OwnedBy may purge what it owns, but may list nothing here.
  app.get('/v1.0/directory/deletedItems/microsoft.graph.application', (request) => {
    callerWith(request, READ_ALL);
    const deleted = replicas.visible(request, 'deletedApplications');
    return collection(
      request,
      deleted.map((application) => showApplication(application)),
    );
  });

  app.get('/v1.0/directory/deletedItems/microsoft.graph.servicePrincipal', (request) => {
    callerWith(request, READ_ALL);
    const deleted = replicas.visible(request, 'deletedServicePrincipals');
    return collection(
      request,
      deleted.map(({ id, appId, displayName }) => ({ id, appId, displayName })),
    );
  });

  // Purging an application leaves its deleted service principal.
  app.delete('/v1.0/directory/deletedItems/:id', (request: ObjectRequest, reply) => {
    const isPrincipal = world.deletedServicePrincipals.some(({ id }) => id === request.params.id);
    const list = isPrincipal ? 'deletedServicePrincipals' : 'deletedApplications';
    const { id, tenantId, createdBy } = replicas.writable(request, list);
    removeFrom<{ id: string }>(world[list], (candidate) => candidate.id === id);
    world.purgedObjects.push({ tenantId, createdBy, purgedAt: Date.now() });
    return reply.code(204).send();
  });
}
