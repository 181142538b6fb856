import { escapeLiteral } from 'pg';
import { ConnectorError, findingsOf } from '../failure.ts';
import { databaseRoles, type Lease, type LeaseEngine } from '../leasing/engine.ts';
import { checkEachRole } from '../leasing/role-checks.ts';
import { MARK_PREFIX } from '../mark.ts';
import { requireCreateRole } from './accounts.ts';
import { dropUser, roleExists, runInDatabase } from './drop-user.ts';
import { heirColumns, type HeirFacts, whyNotAsHeir } from './heir.ts';
import { explainMembership, type Role, roleSchema, tryRole } from './lease-roles.ts';
import {
  addressOf,
  type PostgresSettings,
  postgresSettingsSchema,
  postgresUri,
  runPostgres,
} from './postgres-server.ts';
import { postgresName, postgresPassword } from './quoting.ts';

type PostgresLease = Lease<PostgresSettings, Role>;

/** With the setting `role`, whatever the user creates is the heir's, and the heir's default privileges apply to it. */
async function workAsHeir(lease: PostgresLease, heir: string): Promise<void> {
  const [facts] = await runInDatabase<HeirFacts>(lease, `SELECT ${heirColumns(lease.name, heir)}`);
  if (!facts?.creates || whyNotAsHeir(facts, heir, lease.role)) return;
  const [user, role] = [postgresName(lease.name), postgresName(heir)];
  await runInDatabase(
    lease,
    `${facts.is_member ? '' : `GRANT ${role} TO ${user}; `}ALTER ROLE ${user} SET role = ${role}`,
  );
}

export const postgresEngine: LeaseEngine<PostgresSettings, Role> = {
  type: 'postgres',
  title: 'PostgreSQL',
  description: 'Leases users on a server of version 14 or later.',
  schema: postgresSettingsSchema,
  roleSchema,
  defaultRoles: databaseRoles<Role>(
    { member_of: ['pg_read_all_data'] },
    { member_of: ['pg_read_all_data', 'pg_write_all_data'] },
  ),
  requirements: [
    { name: 'CREATEROLE', reason: 'To create and drop the users.' },
    { name: 'ADMIN OPTION on each role that users join', reason: 'To make them members.' },
  ],
  home: addressOf,
  check: (connection, roles) =>
    findingsOf(async () => {
      await requireCreateRole(connection);
      return checkEachRole(roles, (role) => tryRole(connection, role));
    }),
  databases: ({ database }) => [database],

  issue: [
    {
      name: 'user',
      title: 'Create the user',
      async perform(lease, { repeated }) {
        if (!repeated || !(await roleExists(lease, lease.name)))
          await runInDatabase(
            lease,
            `CREATE ROLE ${postgresName(lease.name)} LOGIN PASSWORD ${postgresPassword(lease.password)}
           VALID UNTIL ${escapeLiteral(lease.limit.toISOString())} IN ROLE ${lease.role.member_of.map(postgresName).join()}`,
          ).catch((error: unknown) => Promise.reject(explainMembership(error, lease.settings, lease.role)));
        if (!lease.role.heir) return;
        await workAsHeir(lease, lease.role.heir).catch((error: unknown) => {
          // The lease works without this, and the connection test says what is wrong with the heir.
          if (!(error instanceof ConnectorError) || error.kind === 'transient') throw error;
        });
      },
    },
  ],

  async verify(lease) {
    await runPostgres(lease, lease.settings.database, 'SELECT 1', {
      username: lease.name,
      password: lease.password,
    });
  },

  credential: ({ settings, name: username, password }) => ({
    username,
    password,
    host: settings.host,
    port: settings.port,
    database: settings.database,
    connection_uri: postgresUri(settings, settings.database, { username, password }),
  }),

  revoke: [
    {
      name: 'drop',
      title: 'End its connections and drop the user',
      undoes: 'user',
      perform: dropUser,
    },
  ],

  async listMarked(connection) {
    const sql = `SELECT rolname FROM pg_roles WHERE rolname LIKE '${MARK_PREFIX}%'`;
    const roles = await runPostgres<{ rolname: string }>(connection, connection.settings.database, sql);
    return roles.map(({ rolname }) => rolname);
  },
};
