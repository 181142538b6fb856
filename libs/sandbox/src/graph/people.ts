import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Context } from '../context.ts';
import { transitiveGroups } from '../directory/membership.ts';
import type { Group, User } from '../directory/model.ts';
import { azureError } from '../host.ts';
import { pageOf } from '../paging.ts';
import { callerWith, collection, selected } from './odata.ts';

const MEMBERSHIP_PAGE = 100;

const showGroup = ({ id, displayName }: Group): object => ({
  '@odata.type': '#microsoft.graph.group',
  id,
  displayName,
  securityEnabled: true,
});

export function peopleRoutes(app: FastifyInstance, { world }: Context): void {
  function signedInUser(request: FastifyRequest): User {
    const caller = callerWith(request, ['User.Read', 'Directory.Read.All']);
    const user = world.users.find(({ id }) => id === caller.oid);
    if (!user) throw azureError(400, 'BadRequest', '/me is only valid with a delegated token.');
    return user;
  }

  app.get('/v1.0/me', (request) => {
    const { id, displayName, userPrincipalName, mail } = signedInUser(request);
    return selected(request, { id, displayName, userPrincipalName, mail });
  });

  app.get('/v1.0/me/memberOf', (request) => {
    const { memberOf } = signedInUser(request);
    return collection(request, world.groups.filter(({ id }) => memberOf.includes(id)).map(showGroup));
  });

  // Graph can return fewer items than `$top`, so a client that reads only one page misses groups here too.
  app.get('/v1.0/me/transitiveMemberOf', (request) => {
    const { value, nextLink } = pageOf(
      request,
      transitiveGroups(world, signedInUser(request)),
      MEMBERSHIP_PAGE,
    );
    return { value: value.map((group) => selected(request, showGroup(group))), '@odata.nextLink': nextLink };
  });

  app.get('/v1.0/groups', (request) => {
    const { tid } = callerWith(request, ['GroupMember.Read.All', 'Directory.Read.All']);
    return collection(request, world.groups.filter(({ tenantId }) => tenantId === tid).map(showGroup));
  });
}
