import { beforeAll, expect, test } from 'vitest';
import { Audit } from '../../src/audit/index.ts';
import { checkpointOf, EMPTY_CHAIN, hashOf } from '../../src/audit/chain.ts';
import { Sweeps } from '../../src/background/index.ts';
import { Encryption } from '../../src/encryption/index.ts';
import { Database, systemActor } from '../../src/platform/index.ts';
import { useKeyturn } from '../support/keyturn.ts';

const DAY_MS = 86_400_000;
const keyturn = useKeyturn();
const checkpoints = {};
let organizationId;

const verify = (checkpoint) =>
  keyturn.admin.get(`/audit-logs/verify${checkpoint ? `?checkpoint=${checkpoint}` : ''}`);
const oldest = async () => Number((await keyturn.sql('SELECT min(sequence) FROM audit_events'))[0].min);

async function prune() {
  await keyturn.service(Sweeps).run('audit retention');
  const unfinished =
    "SELECT FROM pgboss.job WHERE data ->> 'name' = 'audit.prune' AND state IN ('created', 'active')";
  await expect.poll(() => keyturn.sql(unfinished), { timeout: 20_000 }).toEqual([]);
}

async function keepFor(days) {
  await keyturn.admin.put('/audit-logs/retention', { days });
  await keyturn.sql('UPDATE audit_retention SET applies_from = now()');
  await prune();
}

// A valid chain in which events 1 to 2,100 are 400 days old, and those up to 2,200 are 100 days old.
beforeAll(async () => {
  organizationId = (await keyturn.admin.get('/auth/me')).organization.id;
  const entry = { action: 'test.old', target: { type: 'test', name: 'old' } };
  await Promise.all(
    Array.from({ length: 2210 }, () =>
      keyturn.service(Audit).recordAlone(systemActor(organizationId), entry),
    ),
  );
  const key = await keyturn.service(Encryption).auditKey({ organizationId });
  let { hash } = EMPTY_CHAIN;
  const rows = (await keyturn.sql('SELECT * FROM audit_events ORDER BY sequence')).map((event) => {
    const { sequence } = event;
    if (sequence <= 2200) event.occurred_at = new Date(Date.now() - (sequence <= 2100 ? 400 : 100) * DAY_MS);
    hash = hashOf(key, hash, event);
    checkpoints[sequence] = checkpointOf({ sequence, hash });
    return { sequence, occurred_at: event.occurred_at, hash: `\\x${hash.toString('hex')}` };
  });
  await keyturn.sql(
    `UPDATE audit_events e SET occurred_at = r.occurred_at, hash = r.hash
     FROM jsonb_populate_recordset(NULL::audit_events, $1) r WHERE r.sequence = e.sequence`,
    [JSON.stringify(rows)],
  );
});

test('events are kept forever by default, and for a day after a period is set', async () => {
  expect(await keyturn.admin.get('/audit-logs/retention')).toEqual({ days: null, applies_from: null });
  await prune();
  expect((await keyturn.admin.request('PUT', '/audit-logs/retention', { days: 29 })).status).toBe(400);
  await keyturn.admin.put('/audit-logs/retention', { days: 36 });
  await prune();
  await keepFor(null);
  expect(await oldest()).toBe(1);
});

test('the chain verifies while and after old events are deleted', async () => {
  const [, ...during] = await Promise.all([keepFor(365), verify(), verify(), verify()]);
  expect(during.map(({ valid }) => valid)).toEqual([true, true, true]);
  expect(await oldest()).toBe(2101);
  const note = 'Retention has deleted events 1 to 2100.';
  for (const sequence of [2100, 2101])
    expect(await verify(checkpoints[sequence])).toMatchObject({ valid: true, note });
  expect((await verify(`2100-${'0'.repeat(64)}`)).valid).toBe(false);
  expect((await verify(checkpoints[5])).note).toContain('not compared');
});

test('the server cannot delete a recent event', async () => {
  await keyturn
    .service(Database)
    .transaction(organizationId, (tx) => tx.query('DELETE FROM audit_events WHERE sequence > 2200'));
  expect((await verify()).valid).toBe(true);
});

test('a removal is still found, cannot pass as retention, and is not pruned away', async () => {
  await keyturn.sql('DELETE FROM audit_events WHERE sequence = 2101');
  await keepFor(30);
  expect(await oldest()).toBe(2102);
  expect((await verify()).problem).toBe('Event 2101 was removed.');

  await keyturn.sql(
    `UPDATE audit_events SET details = details || jsonb_build_object('checkpoint', $1::text)
     WHERE sequence = (SELECT max(sequence) FROM audit_events WHERE action = 'audit.pruned')`,
    [checkpoints[2101]],
  );
  expect((await verify()).problem).toContain('was edited or moved');
});
