import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { StartupError } from '../startup-error.ts';
import { connectionOptions } from './connection.ts';
import type { Locks } from './locks.ts';
import { connectAsOwner } from './migrate.ts';

const PROOF_TIMEOUT_MS = 6000;

function addressOf(url: string): string {
  const { host, port, database } = new pg.Client(connectionOptions(url));
  return `${host}:${port}/${database}`;
}

/** A copy has the same rows, but not the same locks. Undefined if the running server cannot ask its database. */
async function sharesLocks(locks: Locks, url: string): Promise<boolean | undefined> {
  const name = `same database ${randomUUID()}`;
  const other = await connectAsOwner(url);
  try {
    await other.query('BEGIN');
    await other.query('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [name]);
    const isHeld = locks.ifFree(name, () => Promise.resolve()).then((won) => !won);
    return await Promise.race([
      isHeld.catch(() => undefined),
      sleep(PROOF_TIMEOUT_MS, undefined, { ref: false }),
    ]);
  } finally {
    await other.end();
  }
}

/** Throws unless `nextUrl` leads to the database that `locks` uses. It writes nothing to either database. */
export async function requireSameDatabase(locks: Locks, currentUrl: string, nextUrl: string): Promise<void> {
  if (nextUrl === currentUrl) return;
  const [current, next] = [addressOf(currentUrl), addressOf(nextUrl)];
  const isSame = await sharesLocks(locks, nextUrl);
  // After a password change the old URL may no longer connect. At the same address it would reach this database too.
  if (isSame ?? current === next) return;
  const cause =
    isSame === false
      ? `DATABASE_URL now points to ${next}, which is not the database that this server uses (${current}).`
      : `DATABASE_URL now points to ${next}. This server cannot reach its own database (${current}) to confirm that they are the same.`;
  throw new StartupError(
    `${cause} A running server never switches to another database or a restored copy. To switch, stop all servers and start them again. Otherwise, change DATABASE_URL back before a server restarts.`,
  );
}
