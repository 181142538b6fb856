import { randomUUID } from 'node:crypto';
import { afterAll, describe, expect, test } from 'vitest';
import { Jobs, Operations } from '../../src/background/index.ts';
import { OperationTakenOver } from '../../src/background/operations/journaled-run.ts';
import { Database } from '../../src/platform/index.ts';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();

const enqueue = (organizationId, name, count) =>
  keyturn.service(Database).transaction(organizationId, async (tx) => {
    for (let job = 0; job < count; job++) await keyturn.service(Jobs).enqueue(tx, name, randomUUID());
  });

test("organizations whose jobs hang do not starve another's, and catch up afterwards", async () => {
  const jobs = keyturn.service(Jobs);
  const hanging = Promise.withResolvers();
  const finished = [];
  jobs.handle('hang', (organizationId) => hanging.promise.then(() => void finished.push(organizationId)));
  jobs.handle('quick', async (organizationId) => void finished.push(organizationId));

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

test('jobs that leave their slots let more start, up to a share of their own', async () => {
  const jobs = keyturn.service(Jobs);
  const waiting = Promise.withResolvers();
  const started = [];
  jobs.handle('wait', (organizationId, _id, leaveSlot) => {
    started.push(organizationId);
    leaveSlot();
    return waiting.promise;
  });
  const [busy, other] = [randomUUID(), randomUUID()];
  const countOf = (organizationId) => started.filter((id) => id === organizationId).length;
  try {
    await enqueue(busy, 'wait', 300);
    await expect.poll(() => countOf(busy)).toBeGreaterThanOrEqual(256);
    await enqueue(other, 'wait', 40);
    await expect.poll(() => countOf(other)).toBe(40);
    expect(countOf(busy)).toBeLessThanOrEqual(256 + 16);
  } finally {
    waiting.resolve();
  }
  await expect.poll(() => countOf(busy)).toBe(300);
});

describe('an overdue operation', () => {
  const hanging = Promise.withResolvers();
  afterAll(() => hanging.resolve());

  async function start(dueAt, workflow = { kind: 'hanging', run: () => hanging.promise }, steps = {}) {
    const { organization } = await keyturn.admin.get('/auth/me');
    const operations = keyturn.service(Operations);
    operations.register(workflow);
    const plan = { subjectId: randomUUID(), input: {}, steps, dueAt };
    return keyturn
      .service(Database)
      .transaction(organization.id, (tx) => operations.start(tx, workflow, plan));
  }

  async function getsNewJobAfter(time, { id }) {
    await keyturn.sql('UPDATE operations SET due_at = now() - $2::interval, nudged_at = NULL WHERE id = $1', [
      id,
      time,
    ]);
    await keyturn.sweep('overdue operations');
    return (
      (await keyturn.sql('SELECT FROM operations WHERE id = $1 AND nudged_at IS NOT NULL', [id])).length > 0
    );
  }

  const withoutJob = () => start(new Date(Date.now() + 3_600_000));

  test('gets a new job if it has lost its own, but not while a worker runs it', async () => {
    const running = await start();
    await expect
      .poll(() => keyturn.sql('SELECT status FROM operations WHERE id = $1', [running.id]))
      .toEqual([{ status: 'running' }]);
    expect(await getsNewJobAfter('1 hour', running)).toBe(false);
    expect(await getsNewJobAfter('5 seconds', await withoutJob())).toBe(true);
  });

  test('gets one again soon if it completed a step before its worker died', async () => {
    let passes = 0;
    const steps = { first: 'First' };
    const dying = {
      kind: 'dying',
      async run(run) {
        await run.commit('first', async () => undefined);
        if (++passes === 1) throw new OperationTakenOver();
      },
    };
    await getsNewJobAfter('1 hour', await start(new Date(Date.now() + 3_600_000), dying, steps));
    await expect.poll(() => passes).toBe(2);
  });

  test('gets one later while the queue is backed up', async () => {
    const [jobs, waiting] = [keyturn.service(Jobs), await withoutJob()];
    jobs.handle('block', () => hanging.promise);
    await enqueue(waiting.organization_id, 'block', 20);
    await expect.poll(() => jobs.isBusy(waiting.organization_id)).toBe(true);
    expect(await getsNewJobAfter('5 seconds', waiting)).toBe(false);
    expect(await getsNewJobAfter('40 seconds', waiting)).toBe(true);
  });
});
