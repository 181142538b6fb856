import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/**
 * Runs `work` while no other process installs or builds in this checkout, since several demos may start at once.
 * The lock is an abstract socket, which dies with its process. Only Linux has those; elsewhere there is no lock.
 *
 * @template T
 * @param {string} checkout
 * @param {() => T} work
 * @returns {Promise<T>}
 */
export async function exclusively(checkout, work) {
  if (process.platform !== 'linux') return work();
  const name = `\0keyturn-${createHash('sha256').update(checkout).digest('hex')}`;
  for (;;) {
    const lock = createServer().listen(name);
    try {
      await once(lock, 'listening');
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EADDRINUSE') throw error;
      await sleep(250);
      continue;
    }
    try {
      return work();
    } finally {
      lock.close();
    }
  }
}
