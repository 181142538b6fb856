import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { callerOf } from '../bearer.ts';
import type { Context } from '../context.ts';
import { addServicePrincipal } from '../directory/applications.ts';
import type { Api, ServicePrincipal } from '../directory/model.ts';
import { APIS, MICROSOFT_APIS } from '../directory/permissions.ts';
import { azureError } from '../host.ts';
import { stableId } from '../seed/ids.ts';
import { type ObjectRequest, readable, requireOwnerOrAll, visible, WRITE } from './application-access.ts';
import { callerWith, collection, removeFrom, selected } from './odata.ts';

const changesBody = z
  .strictObject({ accountEnabled: z.boolean(), appRoleAssignmentRequired: z.boolean() })
  .partial();

function principalOfApi(api: Api, tenantId: string): ServicePrincipal {
  const { appId, displayName } = MICROSOFT_APIS[api];
  const id = stableId(`${api} in ${tenantId}`);
  return { id, appId, tenantId, displayName, applicationPermissions: {}, delegatedPermissions: {} };
}

function appRoleAssignmentsOf({ id, tenantId, applicationPermissions }: ServicePrincipal): object[] {
  return APIS.flatMap((api) =>
    (applicationPermissions[api] ?? []).map((name) => ({
      id: stableId(`${id} ${api} ${name}`),
      appRoleId: MICROSOFT_APIS[api].application[name],
      principalId: id,
      resourceId: principalOfApi(api, tenantId).id,
      resourceDisplayName: MICROSOFT_APIS[api].displayName,
    })),
  );
}

function grantsOf({ id, tenantId, delegatedPermissions }: ServicePrincipal): object[] {
  return APIS.filter((api) => delegatedPermissions[api]?.length).map((api) => ({
    id: stableId(`${id} ${api}`),
    clientId: id,
    consentType: 'AllPrincipals',
    principalId: null,
    resourceId: principalOfApi(api, tenantId).id,
    scope: delegatedPermissions[api]?.join(' '),
  }));
}

export function servicePrincipalRoutes(app: FastifyInstance, { world, behaviour }: Context): void {
  const all = (request: FastifyRequest): ServicePrincipal[] => [
    ...world.servicePrincipals,
    ...APIS.map((api) => principalOfApi(api, callerOf(request).tid)),
  ];

  function show({
    id,
    appId,
    displayName,
    accountEnabled = true,
    appRoleAssignmentRequired = false,
  }: ServicePrincipal): object {
    const api = Object.values(MICROSOFT_APIS).find((candidate) => candidate.appId === appId);
    const named = (ids = {}): object[] =>
      Object.entries(ids).map(([value, permissionId]) => ({ id: permissionId, value }));
    const isManaged = world.managedIdentities.some((identity) => identity.appId === appId);
    return {
      id,
      appId,
      displayName,
      accountEnabled,
      appRoleAssignmentRequired,
      servicePrincipalType: isManaged ? 'ManagedIdentity' : 'Application',
      appRoles: named(api?.application),
      oauth2PermissionScopes: named(api?.delegated),
    };
  }

  function writable(request: ObjectRequest): ServicePrincipal {
    const caller = callerWith(request, WRITE);
    const principal = readable(request, world.servicePrincipals);
    requireOwnerOrAll(
      caller,
      world.applications.find(({ appId }) => appId === principal.appId),
    );
    return principal;
  }

  app.get('/v1.0/servicePrincipals', (request) =>
    collection(request, visible(request, all(request)).map(show)),
  );

  app.get('/v1.0/servicePrincipals/:id', (request: ObjectRequest) =>
    selected(request, show(readable(request, all(request)))),
  );

  app.post('/v1.0/servicePrincipals', (request, reply) => {
    const caller = callerWith(request, WRITE);
    const { appId } = z.object({ appId: z.guid().toLowerCase() }).parse(request.body);
    const application = visible(request, world.applications).find((candidate) => candidate.appId === appId);
    if (!application) {
      const message = `The appId '${appId}' of the service principal does not reference a valid application object.`;
      throw azureError(400, 'Request_BadRequest', message);
    }
    requireOwnerOrAll(caller, application);
    if (world.servicePrincipals.some((other) => other.appId === appId && other.tenantId === caller.tid)) {
      throw azureError(
        409,
        'Request_MultipleObjectsWithSameKeyValue',
        `The name ${appId} is already in use.`,
      );
    }
    const replicatedAt = Date.now() + behaviour.replicationDelayMs;
    return reply.code(201).send(show(addServicePrincipal(world, application, { replicatedAt })));
  });

  app.patch('/v1.0/servicePrincipals/:id', (request: ObjectRequest, reply) => {
    Object.assign(writable(request), changesBody.parse(request.body));
    return reply.code(204).send();
  });

  app.delete('/v1.0/servicePrincipals/:id', (request: ObjectRequest, reply) => {
    const principal = writable(request);
    removeFrom(world.servicePrincipals, (candidate) => candidate === principal);
    return reply.code(204).send();
  });

  app.get('/v1.0/servicePrincipals/:id/appRoleAssignments', (request: ObjectRequest) =>
    collection(request, appRoleAssignmentsOf(readable(request, all(request)))),
  );

  app.get('/v1.0/servicePrincipals/:id/appRoleAssignedTo', (request: ObjectRequest) => {
    const { appId, tenantId } = readable(request, all(request));
    const assigned = world.users.filter((user) => user.tenantId === tenantId && user.appRoles[appId]?.length);
    return collection(
      request,
      assigned.map(({ id }) => ({ principalId: id, principalType: 'User' })),
    );
  });

  app.get('/v1.0/servicePrincipals/:id/oauth2PermissionGrants', (request: ObjectRequest) => {
    callerWith(request, ['Directory.Read.All']);
    return collection(request, grantsOf(readable(request, all(request))));
  });
}
