import { setTimeout as sleep } from 'node:timers/promises';
import { Problem } from '../problem.ts';
import { LockBusy } from './transaction.ts';

const PAUSE_MS = 100;
const MAX_WAIT_MS = 60_000;

/** Transactions wait here for a busy lock, without holding a connection. Only the first in each queue retries. */
export class LockQueues {
  readonly #last = new Map<string, Promise<unknown>>();

  async retry<T>({ lock }: LockBusy, attempt: () => Promise<T>): Promise<T> {
    const deadline = performance.now() + MAX_WAIT_MS;
    const untilDone = async (): Promise<T> => {
      while (performance.now() < deadline) {
        try {
          return await attempt();
        } catch (error) {
          if (!(error instanceof LockBusy)) throw error;
          await sleep(PAUSE_MS);
        }
      }
      throw Problem.overloaded(
        'Timed out waiting for other changes to the same records. Nothing was changed.',
      );
    };
    const turn = (this.#last.get(lock) ?? Promise.resolve()).then(untilDone, untilDone);
    this.#last.set(lock, turn);
    try {
      return await turn;
    } finally {
      if (this.#last.get(lock) === turn) this.#last.delete(lock);
    }
  }
}
