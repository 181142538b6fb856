import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Context } from './context.ts';
import { deliveryState } from './delivery-systems.ts';
import type { Vault } from './directory/model.ts';
import { type Faults, faultSchema } from './faults.ts';
import { showApplication } from './graph/application-view.ts';
import { azureError } from './host.ts';
import { mailboxPage } from './mailbox-page.ts';
import type { MongoDeployment } from './mongodb/model.ts';

function currentValues(vault: Vault): Record<string, string | undefined> {
  const live = vault.secrets.filter((secret) => !secret.deletedAt);
  return Object.fromEntries(live.map(({ name, versions }) => [name, versions.at(-1)?.value]));
}

const usersOf = ({ users }: MongoDeployment): object[] =>
  users.map(({ user, db, roles }) => ({ user, db, roles }));

const locks = z.array(z.object({ scope: z.string(), level: z.enum(['CanNotDelete', 'ReadOnly']) }));

/** Lets tests and scripts inspect the simulated external systems and inject faults. */
export function controlRoutes(app: FastifyInstance, context: Context, faults: Faults): void {
  const { world, cluster } = context;
  // Prevents DNS rebinding, which would let a web page call these routes.
  app.addHook('onRequest', async ({ hostname }) => {
    if (hostname !== 'localhost' && hostname !== '127.0.0.1')
      throw azureError(403, 'Forbidden', 'Use localhost.');
  });

  app.get('/state', () => ({
    applications: world.applications.map((application) => showApplication(application)),
    deleted_applications: world.deletedApplications.map((application) => showApplication(application)),
    deleted_service_principals: world.deletedServicePrincipals.map(({ id, appId, displayName }) => ({
      id,
      appId,
      displayName,
    })),
    role_assignments: world.roleAssignments,
    locks: world.locks,
    mongodb_users: usersOf(context.mongo.selfManaged),
    atlas_users: usersOf(context.mongo.atlas),
    mail: world.mail,
    vaults: Object.fromEntries(world.vaults.map((vault) => [vault.name, currentValues(vault)])),
    sql_servers: context.sql,
    ...deliveryState(context),
  }));

  app.get('/mailbox', (_request, reply) => reply.type('text/html').send(mailboxPage(world.mail)));

  app.post('/service-account-tokens', async (request) => {
    const { subject, audience } = z
      .object({ subject: z.string(), audience: z.string().optional() })
      .parse(request.body);
    return { issuer: cluster.url, token: await cluster.mint(subject, { audience }) };
  });

  app.put('/locks', (request, reply) => {
    world.locks = locks.parse(request.body);
    return reply.code(204).send();
  });

  app.post('/faults', (request, reply) => {
    faults.add(faultSchema.parse(request.body));
    return reply.code(204).send();
  });

  app.delete('/faults', (_request, reply) => {
    faults.clear();
    return reply.code(204).send();
  });
}
