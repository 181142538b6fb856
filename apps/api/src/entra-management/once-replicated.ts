import { setTimeout as sleep } from 'node:timers/promises';
import { isReplicating } from '@keyturn/connectors';
import { Problem } from '../platform/index.ts';

const MAX_WAIT_MS = 15_000;
const PAUSE_MS = 500;

/** Retries a call while Entra ID replicates, for as long as a request can reasonably wait. */
export async function onceReplicated<T>(call: () => Promise<T>): Promise<T> {
  const deadline = Date.now() + MAX_WAIT_MS;
  while (Date.now() < deadline) {
    try {
      return await call();
    } catch (error) {
      if (!isReplicating(error)) throw error;
    }
    await sleep(PAUSE_MS);
  }
  throw new Problem(
    503,
    'entra_replicating',
    'A recent change to this application has not reached all replicas of Entra ID.',
    {
      fix: 'Wait two minutes, check the application, and try again if the change is still needed.',
      headers: { 'retry-after': '120' },
    },
  );
}
