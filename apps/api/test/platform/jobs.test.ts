import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { Jobs } from '../../src/background/index.ts';
import { Database } from '../../src/platform/index.ts';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();

test("organizations whose jobs hang do not starve another's, and catch up afterwards", async () => {
  const jobs = keyturn.service(Jobs);
  const hanging = Promise.withResolvers();
  const finished = [];
  jobs.handle('hang', (organizationId) => hanging.promise.then(() => void finished.push(organizationId)));
  jobs.handle('quick', async (organizationId) => void finished.push(organizationId));
  const enqueue = (organizationId, name, count) =>
    keyturn.service(Database).transaction(organizationId, async (tx) => {
      for (let job = 0; job < count; job++) await jobs.enqueue(tx, name, randomUUID());
    });

  const healthy = randomUUID();
  try {
    for (const slow of [randomUUID(), randomUUID(), randomUUID()]) await enqueue(slow, 'hang', 40);
    await enqueue(healthy, 'quick', 5);
    await expect.poll(() => finished).toEqual(Array(5).fill(healthy));
  } finally {
    hanging.resolve();
  }
  await expect.poll(() => finished.length).toBe(125);
});
