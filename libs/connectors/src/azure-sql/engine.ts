import { z } from 'zod';
import type { Connection } from '../connector.ts';
import { ConnectorError, type Finding, findingsOf } from '../failure.ts';
import { field } from '../fields.ts';
import { newPassword } from '../generated/random-text.ts';
import { databaseRoles, type Lease, type LeaseEngine, nameList } from '../leasing/engine.ts';
import { checkEachRole } from '../leasing/role-checks.ts';
import { MARK_PREFIX } from '../mark.ts';
import { databaseName } from '../password-source.ts';
import { sqlName, sqlText } from './quoting.ts';
import { addressOf, runSql, sqlConnectionString, type SqlSettings, sqlSettingsSchema } from './sql-server.ts';

const schema = sqlSettingsSchema.extend({
  username: field(databaseName(), {
    title: 'Admin account',
    description: 'The server admin, or a member of db_owner.',
  }),
  database: field(databaseName(), {
    title: 'Database',
    description: 'The database in which leased users are created.',
  }),
});

const roleSchema = z.strictObject({
  member_of: field(nameList(databaseName()).min(1), {
    title: 'Member of',
    description: 'Fixed or custom database roles.',
  }),
});

type Role = z.output<typeof roleSchema>;

const run = <Row>(connection: Connection<SqlSettings>, batch: string): Promise<Row[]> =>
  runSql<Row>(connection, connection.settings.database, batch);

async function usersWhere(connection: Connection<SqlSettings>, condition: string): Promise<string[]> {
  const users = await run<{ name: string }>(
    connection,
    `SELECT name FROM sys.database_principals WHERE ${condition}`,
  );
  return users.map(({ name }) => name);
}

const exists = async (lease: Lease<SqlSettings>): Promise<boolean> =>
  (await usersWhere(lease, `name = ${sqlText(lease.name)}`)).length > 0;

async function requireOwner(connection: Connection<SqlSettings>): Promise<void> {
  const [row] = await run<{ owns: number }>(connection, "SELECT IS_ROLEMEMBER('db_owner') AS owns");
  if (row?.owns) return;
  const { username, database } = connection.settings;
  throw new ConnectorError('refused', {
    code: 'sql_permission_missing',
    message: `${username} is not a member of db_owner in ${database}.`,
    fix: `ALTER ROLE db_owner ADD MEMBER ${sqlName(username)}`,
    field: 'username',
  });
}

function missingRoles({ member_of }: Role, existing: string[]): Finding[] {
  // Every user is in public, and none can be added to it.
  const joinable = new Set(existing.map((name) => name.toLowerCase()).filter((name) => name !== 'public'));
  return member_of
    .filter((name) => !joinable.has(name.toLowerCase()))
    .map((name) => ({
      code: 'sql_role_not_found',
      message: `The database has no role ${name} that a user can join.`,
      fix: `Correct member_of, or run: CREATE ROLE ${sqlName(name)}`,
    }));
}

export const azureSqlEngine: LeaseEngine<SqlSettings, Role> = {
  type: 'azure_sql',
  title: 'Azure SQL',
  description: 'Leases contained users of one database.',
  schema,
  roleSchema,
  defaultRoles: databaseRoles<Role>(
    { member_of: ['db_datareader'] },
    { member_of: ['db_datareader', 'db_datawriter'] },
    { name: 'owner', description: 'Everything in the database', definition: { member_of: ['db_owner'] } },
  ),
  requirements: [{ name: 'db_owner', reason: 'To create users and add them to the fixed roles.' }],
  home: ({ server, database }) => JSON.stringify([addressOf(server), database.toLowerCase()]),
  pausesWhenIdle: true,
  check: (connection, roles) =>
    findingsOf(async () => {
      await requireOwner(connection);
      const existing = await usersWhere(connection, "type = 'R'");
      return checkEachRole(roles, (role) => missingRoles(role, existing));
    }),
  databases: ({ database }) => [database],

  issue: [
    {
      name: 'user',
      title: 'Create the user',
      async perform(lease, { repeated }) {
        if (repeated && (await exists(lease))) return;
        await run(lease, `CREATE USER ${sqlName(lease.name)} WITH PASSWORD = ${sqlText(lease.password)}`);
      },
    },
    {
      name: 'roles',
      title: 'Add it to its roles',
      async perform(lease) {
        const adding = lease.role.member_of.map(
          (role) => `ALTER ROLE ${sqlName(role)} ADD MEMBER ${sqlName(lease.name)}`,
        );
        await run(lease, adding.join('; '));
      },
    },
  ],

  async verify(lease) {
    await runSql(lease, lease.settings.database, 'SELECT 1', {
      username: lease.name,
      password: lease.password,
    });
  },

  credential: ({ settings: { server, database }, name: username, password }) => ({
    username,
    password,
    server,
    database,
    connection_string: sqlConnectionString(server, database, { username, password }),
  }),

  revoke: [
    {
      name: 'drop',
      title: 'Drop the user',
      undoes: 'user',
      async perform(lease) {
        // An admin account that has lost its permissions sees no users, so a missing user would prove nothing.
        if (!(await exists(lease))) return requireOwner(lease);
        const user = sqlName(lease.name);
        // Change the password first, because the drop fails if the user owns a schema.
        await run(
          lease,
          `ALTER USER ${user} WITH PASSWORD = ${sqlText(newPassword(lease.name))}; DROP USER ${user}`,
        );
      },
    },
  ],

  listMarked: (connection) => usersWhere(connection, `name LIKE '${MARK_PREFIX}%'`),
};
