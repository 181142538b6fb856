import { z } from 'zod';
import type { Binding, Connection, Connector } from '../connector.ts';
import { findingsOf } from '../failure.ts';
import { field } from '../fields.ts';
import { accountFields, checkAccounts, databaseName, passwordSource } from '../password-source.ts';
import {
  addressOf,
  type PostgresSettings,
  postgresSettingsSchema,
  postgresUri,
  runPostgres,
} from './postgres-server.ts';
import { postgresName, postgresPassword } from './quoting.ts';

const schema = z
  .strictObject({
    database: field(databaseName().optional(), {
      title: 'Database',
      description: "The one that consumers connect to, if not the integration's.",
    }),
    ...accountFields,
  })
  .superRefine(checkAccounts);

type Options = z.output<typeof schema>;

const databaseOf = ({ settings, options }: Binding<PostgresSettings, Options>): string =>
  options.database ?? settings.database;

async function listAccounts(connection: Connection<PostgresSettings>): Promise<string[]> {
  const roles = await runPostgres<{ rolname: string }>(
    connection,
    connection.settings.database,
    `SELECT rolname FROM pg_roles WHERE rolcanlogin AND rolname <> current_user
       AND (current_setting('server_version_num')::int < 160000 OR pg_has_role(oid, 'MEMBER WITH ADMIN OPTION'))
     ORDER BY rolname`,
  );
  return roles.map(({ rolname }) => rolname);
}

const postgresPasswordSource = passwordSource<PostgresSettings, Options>({
  type: 'postgres_password',
  title: 'PostgreSQL password',
  description: 'Sets the password of a role, or of two that take turns.',
  schema,
  resource: ({ settings }) => `postgres:${addressOf(settings)}`,
  listAccounts,

  async setPassword(binding, { username, password }) {
    await runPostgres(
      binding,
      binding.settings.database,
      `ALTER ROLE ${postgresName(username)} PASSWORD ${postgresPassword(password)}`,
    );
  },

  async logIn(binding, account) {
    await runPostgres(binding, databaseOf(binding), 'SELECT 1', account);
  },

  connectionString: (binding, account) => postgresUri(binding.settings, databaseOf(binding), account),

  parseConnectionString(text) {
    const { username, password } = new URL(text);
    return { username: decodeURIComponent(username), password: decodeURIComponent(password) };
  },
});

export const postgresConnector: Connector<PostgresSettings> = {
  type: 'postgres',
  title: 'PostgreSQL',
  description: "Rotates the passwords of a server's roles.",
  schema: postgresSettingsSchema,

  check: (connection) =>
    findingsOf(async () => {
      const { database, username } = connection.settings;
      const [role] = await runPostgres<{ manages: boolean }>(
        connection,
        database,
        'SELECT rolcreaterole OR rolsuper AS manages FROM pg_roles WHERE rolname = current_user',
      );
      if (role?.manages) return [];
      const fix = `ALTER ROLE ${postgresName(username)} CREATEROLE`;
      return [
        {
          code: 'postgres_permission_missing',
          message: `${username} may not change other roles.`,
          fix,
          field: 'username',
        },
      ];
    }),

  requirements: () => [
    { name: 'CREATEROLE, and ADMIN OPTION on each role', reason: 'To set the passwords of those roles.' },
  ],

  lookups: {
    accounts: {
      choices: async (connection) =>
        (await listAccounts(connection)).map((name) => ({ value: name, label: name })),
    },
  },

  rotate: [postgresPasswordSource],
};
