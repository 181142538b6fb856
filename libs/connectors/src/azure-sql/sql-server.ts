import { z } from 'zod';
import type { Connection } from '../connector.ts';
import { field, secretField } from '../fields.ts';
import { type Account, databaseName } from '../password-source.ts';
import { adoConnectionString } from './quoting.ts';
import { explainDriverError, explainServerError, type ServerError } from './sql-errors.ts';

const TIMEOUT_MS = 30_000;

export const sqlSettingsSchema = z.strictObject({
  server: field(
    z
      .string()
      .trim()
      .regex(/^[A-Za-z0-9.-]{1,253}(,\d{1,5})?$/, 'Expected a host name, or host,port.')
      .refine((server) => addressOf(server).port < 65_536, 'The port is too high.'),
    { title: 'SQL server', 'x-discover': 'sql_servers' },
  ),
  username: field(databaseName(), {
    title: 'Admin account',
    description: 'The server admin, a member of loginmanager, or a contained user with ALTER ANY USER.',
  }),
  password: secretField(z.string().min(1).max(128), { title: 'Password' }),
  database: field(databaseName().default('master'), {
    title: 'Admin database',
    description: 'The database that the admin account connects to. Change it only for a contained user.',
  }),
});

export type SqlSettings = z.output<typeof sqlSettingsSchema>;

export function addressOf(server: string): { host: string; port: number } {
  const [host = '', port = 1433] = server.toLowerCase().split(',');
  return { host, port: Number(port) };
}

export function sqlConnectionString(
  server: string,
  database: string,
  { username, password }: Account,
): string {
  const { host, port } = addressOf(server);
  return adoConnectionString({
    Server: `tcp:${host},${port}`,
    Database: database,
    'User ID': username,
    Password: password,
    Encrypt: 'True',
  });
}

/**
 * Runs one batch on a connection of its own, as the integration's admin unless another account is given. An open
 * connection survives a change of password, so a pooled one would prove nothing.
 */
export async function runSql<Row = never>(
  { settings, network }: Connection<SqlSettings>,
  database: string,
  batch: string,
  account?: Account,
): Promise<Row[]> {
  const { username, password } = account ?? settings;
  const { default: mssql } = await import('mssql');
  const { host, port } = addressOf(settings.server);
  let refusal: ServerError | undefined;
  const pool = new mssql.ConnectionPool({
    server: host,
    port,
    database,
    user: username,
    password,
    connectionTimeout: TIMEOUT_MS,
    requestTimeout: TIMEOUT_MS,
    validateConnection: false,
    options: {
      appName: 'Keyturn',
      encrypt: true,
      maxRetriesOnTransientErrors: 0,
      // Azure's gateway redirects a login to another node, which the driver names here.
      connector: (to = { host, port }) => network.guard.connect(to.host, to.port),
    },
    // The driver's login errors do not carry the server's error number.
    beforeConnect: (connection) => connection.on('errorMessage', (error: ServerError) => (refusal ??= error)),
  });
  pool.on('error', () => undefined);
  try {
    await pool.connect();
    return (await pool.request().batch<Row[]>(batch)).recordsets.flat() as Row[];
  } catch (error) {
    throw refusal
      ? explainServerError(refusal, { host, database, username, asAdmin: !account })
      : explainDriverError(error, host);
  } finally {
    await pool.close();
  }
}
