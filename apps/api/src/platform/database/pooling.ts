import type pg from 'pg';
import { StartupError } from '../startup-error.ts';

const PROBE_TIMEOUT_MS = 5000;

async function backendOf(client: pg.Client): Promise<number | undefined> {
  const probe = { text: 'SELECT pg_backend_pid() AS pid', query_timeout: PROBE_TIMEOUT_MS };
  return (await client.query<{ pid: number }>(probe)).rows[0]?.pid;
}

/** While the second client holds a backend, a pooler that shares them has to move the first client, or lend its backend. */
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
