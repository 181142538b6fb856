import { randomUUID } from 'node:crypto';
import { addApplication, engineSettings, IDS } from '@keyturn/sandbox';
import { querySql } from '../../../testing/sql.ts';
import { logInToEntra, logInToMongo, logInToPostgres, logInToSql } from '../../logins.ts';

/** Each type of engine: its settings, how a holder logs in, and the names that its outside system holds. */
export async function engineKinds({ sandbox, postgres, postgresProxy }) {
  const { world, mongo, sql } = sandbox;
  await querySql(
    postgres.url,
    `CREATE ROLE lessor LOGIN CREATEROLE PASSWORD 'lessor';
     GRANT pg_read_all_data TO lessor WITH ADMIN OPTION`,
  );
  const settings = engineSettings(sandbox);
  const sqlUsers = sql['sql-contoso-prod'].databases.find(({ name }) => name === 'payments').users;
  const mongoKind = (type, { users }) => ({
    settings: settings[type],
    logsIn: ({ connection_uri }) => logInToMongo(connection_uri),
    names: () => users.map(({ user }) => user),
  });

  // A long run creates more objects than a creator without a directory role may.
  world.servicePrincipals.find(({ id }) => id === sandbox.apps.leases.principalId).isAdmin = true;

  // Named like leases, but of another installation.
  const stranger = `keyturn-${randomUUID()}`;
  addApplication(world, {
    tenantId: IDS.contoso,
    displayName: stranger,
    owners: [sandbox.apps.leases.principalId],
  });
  for (const { users } of [mongo.selfManaged, mongo.atlas])
    users.push({ user: stranger, db: 'admin', roles: [] });
  sqlUsers.push({ name: stranger, password: 'theirs', roles: [] });
  await querySql(postgres.url, `CREATE ROLE "${stranger}"; GRANT "${stranger}" TO lessor WITH ADMIN OPTION`);

  const kinds = {
    azure: {
      settings: settings.azure,
      logsIn: ({ tenant_id, client_id, client_secret }) =>
        logInToEntra(sandbox, { tenantId: tenant_id, appId: client_id }, client_secret),
      names: () => world.applications.map(({ displayName }) => displayName),
    },
    mongodb: mongoKind('mongodb', mongo.selfManaged),
    mongodb_atlas: mongoKind('mongodb_atlas', mongo.atlas),
    postgres: {
      settings: {
        host: '127.0.0.1',
        port: postgresProxy.port,
        username: 'lessor',
        password: 'lessor',
        ssl_mode: 'disable',
      },
      logsIn: ({ connection_uri }) => logInToPostgres(connection_uri, postgres.port),
      names: async () =>
        (await querySql(postgres.url, 'SELECT rolname FROM pg_roles')).map(({ rolname }) => rolname),
    },
    azure_sql: {
      settings: settings.azure_sql,
      logsIn: ({ connection_string }) => logInToSql(connection_string),
      names: () => sqlUsers.map(({ name }) => name),
    },
  };
  return { kinds, stranger };
}
