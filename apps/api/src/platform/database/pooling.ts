import pg from 'pg';
import type { Settings } from '../settings/settings.ts';
import { StartupError } from '../startup-error.ts';
import { connectionOptions } from './connection.ts';

const PROBE_TIMEOUT_MS = 5000;

/** Shorter, because other replicas get no new session while this probe holds the whole pool. */
const SIZE_PROBE_TIMEOUT_MS = 2000;

/** Three for the job queue, and one for the locks. */
const EXTRA_SESSIONS = 4;

/** With fewer, the server's own pools wait for each other, and it may not even start. */
const MIN_SESSIONS = EXTRA_SESSIONS + 2;

async function backendOf(client: pg.Client, query_timeout = PROBE_TIMEOUT_MS): Promise<number | undefined> {
  const probe = { text: 'SELECT pg_backend_pid() AS pid', query_timeout };
  return (await client.query<{ pid: number }>(probe)).rows[0]?.pid;
}

/**
 * While the second client holds a backend, a transaction pooler must give the first client another backend, or share
 * one.
 */
async function haveOwnSessions(first: pg.Client, second: pg.Client): Promise<boolean> {
  const own = await backendOf(first);
  if ((await backendOf(first)) !== own || (await backendOf(second)) === own) return false;
  await second.query('BEGIN');
  const isSeparate = (await backendOf(second)) !== own && (await backendOf(first)) === own;
  await second.query('ROLLBACK');
  return isSeparate;
}

/**
 * The role, the advisory locks and the prepared statements all belong to a database session. This check leaves no
 * state in one, so a refused start leaks nothing into a pooler's connections.
 */
export async function requireSessionPooling(first: pg.Client, second: pg.Client): Promise<void> {
  const cause = await haveOwnSessions(first, second).then(
    (ownSessions) => (ownSessions ? undefined : 'it shares database sessions between clients'),
    (error: unknown) => `a second session failed: ${(error as Error).message}`,
  );
  if (!cause) return;
  throw new StartupError(
    `The server in DATABASE_URL does not give each connection its own database session (${cause}). ` +
      'Connect to PostgreSQL directly (on Azure, port 5432, not 6432), or set pool_mode = session in PgBouncer, ' +
      'with a pool size of at least KEYTURN_DATABASE_POOL_SIZE + 5 for each replica.',
  );
}

/** Behind a pooler, opens every session that the server may need. Warns or throws if the pooler holds some back. */
export async function checkPoolerSize({
  databaseUrl,
  databasePoolSize,
}: Settings): Promise<string | undefined> {
  const needed = databasePoolSize + EXTRA_SESSIONS;
  const clients: pg.Client[] = [];
  try {
    while (clients.length < needed) {
      const client = new pg.Client(connectionOptions(databaseUrl)).on('error', () => undefined);
      clients.push(client);
      await client.connect();
      // A pooler makes up the process ID that it reports at login.
      if ((await backendOf(client, SIZE_PROBE_TIMEOUT_MS)) === (client as { processID?: number }).processID)
        break;
    }
    return undefined;
  } catch {
    const given = clients.length - 1;
    const message =
      `The connection pooler in DATABASE_URL gave only ${given} of the ${needed} sessions that this server can need. ` +
      'Raise its pool size to KEYTURN_DATABASE_POOL_SIZE + 5 for each replica, or connect to PostgreSQL directly.';
    if (given < MIN_SESSIONS) throw new StartupError(message);
    return `${message} Until then, requests and jobs may time out.`;
  } finally {
    await Promise.all(clients.map((client) => client.end()));
  }
}
