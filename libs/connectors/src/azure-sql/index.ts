import { z } from 'zod';
import type { Connection, Connector } from '../connector.ts';
import { findingsOf } from '../failure.ts';
import { field } from '../fields.ts';
import { accountFields, checkAccounts, databaseName, passwordSource } from '../password-source.ts';
import { sqlName, sqlText } from './quoting.ts';
import {
  checkAdmin,
  checkLoginRights,
  flushLoginCache,
  inspectLoginDatabase,
  requireUserRights,
} from './rights.ts';
import { addressOf, runSql, sqlConnectionString, type SqlSettings, sqlSettingsSchema } from './sql-server.ts';

const where = z.object({
  account_type: field(z.enum(['contained_user', 'login']).default('contained_user'), {
    title: 'Kind of account',
    description: 'A contained user is stored in its database. A login is stored in master.',
  }),
  database: field(databaseName(), {
    title: 'Database',
    description: 'The database that consumers connect to.',
  }),
});

type Where = z.output<typeof where>;

const schema = z.strictObject({ ...where.shape, ...accountFields }).superRefine(checkAccounts);

const homeOf = ({ account_type, database }: Where): string =>
  account_type === 'login' ? 'master' : database;

async function listAccounts(connection: Connection<SqlSettings>, options: Where): Promise<string[]> {
  const view =
    options.account_type === 'login' ? 'sql_logins' : 'database_principals WHERE authentication_type = 2';
  const rows = await runSql<{ name: string }>(connection, homeOf(options), `SELECT name FROM sys.${view}`);
  return rows.map(({ name }) => name);
}

const sqlPasswordSource = passwordSource<SqlSettings, z.output<typeof schema>>({
  type: 'azure_sql_password',
  title: 'Azure SQL password',
  description: 'Rotates the password of a login or a contained user, or alternates between two accounts.',
  schema,

  resource({ settings, options }) {
    const { host, port } = addressOf(settings.server);
    return `sql:${host},${port}/${homeOf(options).toLowerCase()}`;
  },

  listAccounts: (binding) => listAccounts(binding, binding.options),

  missingAccountHint: ({ account_type }) =>
    account_type === 'login'
      ? 'If it is a contained user, change "Kind of account" (account_type).'
      : 'If it is a server login, set "Kind of account" (account_type) to login.',

  async inspectAccounts(binding, names) {
    const { account_type, database } = binding.options;
    if (account_type === 'login')
      return [
        ...(await checkLoginRights(binding)),
        ...(await inspectLoginDatabase(binding, database, names)),
      ];
    await requireUserRights(binding, database);
    return [];
  },

  async setPassword(binding, { username, password }) {
    const kind = binding.options.account_type === 'login' ? 'LOGIN' : 'USER';
    await runSql(
      binding,
      homeOf(binding.options),
      `ALTER ${kind} ${sqlName(username)} WITH PASSWORD = ${sqlText(password)}`,
    );
    if (kind === 'LOGIN') await flushLoginCache(binding, binding.options.database);
  },

  async logIn(binding, account) {
    await runSql(binding, binding.options.database, 'SELECT 1', account);
  },

  connectionString: ({ settings, options }, account) =>
    sqlConnectionString(settings.server, options.database, account),

  async parseConnectionString(text) {
    const { default: mssql } = await import('mssql');
    const { user, password } = mssql.ConnectionPool.parseConnectionString(text);
    return { username: user, password };
  },
});

export const azureSqlConnector: Connector<SqlSettings> = {
  type: 'azure_sql',
  title: 'Azure SQL',
  description: "Rotates the passwords of a server's logins and contained users.",
  schema: sqlSettingsSchema,

  check: (connection) => findingsOf(() => checkAdmin(connection)),

  requirements: () => [
    {
      name: 'loginmanager in master, or ALTER ANY USER in the database',
      reason: 'To set the passwords of logins, or of contained users. The server admin has both.',
    },
    {
      name: 'KILL DATABASE CONNECTION and VIEW DATABASE STATE in the database',
      reason:
        'Only for logins: to flush the login cache, and to look for geo-replicas. The server admin has both.',
    },
    {
      name: "A firewall rule for Keyturn's outbound IP address",
      reason: 'A failed connection test shows the IP address.',
    },
  ],

  lookups: {
    accounts: {
      async choices(connection, form) {
        const { data } = where.safeParse(form);
        const names = data ? await listAccounts(connection, data) : [];
        return names
          .filter((name) => name !== connection.settings.username)
          .map((name) => ({ value: name, label: name, account: name }));
      },
    },
  },

  server: {
    address({ server }) {
      const { host, port } = addressOf(server);
      return `${host},${port}`;
    },
    identify: async (connection) =>
      (
        await runSql<{ name: string }>(
          connection,
          connection.settings.database,
          'SELECT @@SERVERNAME AS name',
        )
      )[0]?.name,
  },

  rotate: [sqlPasswordSource],
};
