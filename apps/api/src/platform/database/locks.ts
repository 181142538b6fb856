import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import pg from 'pg';
import type { Actor } from '../actor.ts';
import { Caller } from '../http/caller.ts';
import { Settings } from '../settings/settings.ts';
import { connectionOptions } from './connection.ts';

const RETRY_MS = 50;

/** An SQL condition: whether any replica holds the lock that the SQL expression `name` names. */
export const isLockHeld = (name: string): string => `
  hashtextextended(${name}, 0) IN (
    SELECT classid::bigint << 32 | objid::bigint FROM pg_locks
    WHERE locktype = 'advisory' AND database = (SELECT oid FROM pg_database WHERE datname = current_database()))`;

/** `lost` aborts when the lock can no longer be relied on. */
type Work<T> = (lost: AbortSignal) => Promise<T>;

interface Session {
  pool: pg.Pool;
  lost: AbortController;
}

/**
 * Locks across replicas that need no open transaction. They are advisory locks on one connection, so PostgreSQL
 * releases them when the process dies.
 */
@Injectable()
export class Locks implements OnApplicationShutdown {
  // PostgreSQL lets one connection take the same advisory lock twice, so this process also tracks its locks itself.
  readonly #held = new Set<string>();
  #session: Session | undefined;

  constructor(private readonly settings: Settings) {}

  /** Runs `work` unless someone else holds the lock. */
  async ifFree<T>(name: string, work: Work<T>): Promise<{ result: T } | undefined> {
    if (this.#held.has(name)) return undefined;
    this.#held.add(name);
    try {
      const { pool, lost } = this.#currentSession();
      const { rows } = await pool.query<{ won: boolean }>(
        'SELECT pg_try_advisory_lock(hashtextextended($1, 0)) AS won',
        [name],
      );
      if (!rows[0]?.won) return undefined;
      try {
        return { result: await work(lost.signal) };
      } finally {
        // If this fails the connection is gone, and the lock with it.
        await pool.query('SELECT pg_advisory_unlock(hashtextextended($1, 0))', [name]).catch(() => undefined);
      }
    } finally {
      this.#held.delete(name);
    }
  }

  /** Waits for the lock, then runs `work`. */
  async hold<T>(name: string, work: Work<T>): Promise<T> {
    for (;;) {
      const done = await this.ifFree(name, work);
      if (done) return done.result;
      await sleep(RETRY_MS);
    }
  }

  /** Waits for all the locks, always in the same order so that two callers cannot block each other. */
  holdAll<T>(names: string[], work: () => Promise<T>): Promise<T> {
    const nested = [...new Set(names)]
      .toSorted()
      .reduceRight((inner, name) => (): Promise<T> => this.hold(name, inner), work);
    return nested();
  }

  /** `hold` for a request. A caller who lost access during the wait is rejected. */
  holdFor<T>(actor: Actor, name: string, work: Work<T>): Promise<T> {
    return this.hold(name, async (lost) => {
      if (actor instanceof Caller) await actor.confirm();
      return work(lost);
    });
  }

  async onApplicationShutdown(): Promise<void> {
    if (this.#session) await this.#end(this.#session);
  }

  #currentSession(): Session {
    if (this.#session) return this.#session;
    // A pool of one connection, used for its query queue.
    const pool = new pg.Pool({
      ...connectionOptions(this.settings.databaseUrl),
      max: 1,
      idleTimeoutMillis: 0,
    });
    const session = { pool, lost: new AbortController() };
    const end = (): void => void this.#end(session);
    pool.on('error', end).on('remove', end);
    return (this.#session = session);
  }

  async #end(session: Session): Promise<void> {
    if (session.lost.signal.aborted) return;
    this.#session = undefined;
    session.lost.abort(new Error('The connection that held the lock was lost.'));
    await session.pool.end();
  }
}
