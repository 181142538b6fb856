import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, test } from 'vitest';
import { Audit } from '../../src/audit/index.ts';
import { systemActor } from '../../src/platform/index.ts';
import { createProject, environmentPath, secretPath } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();
let project, path, system;
beforeAll(async () => {
  project = await createProject(keyturn);
  path = secretPath(project, 'KEY');
  await keyturn.admin.put(path, { value: 'hunter2' });
  system = systemActor((await keyturn.admin.get('/auth/me')).organization.id);
});

const events = async (query) => (await keyturn.admin.get(`/audit-logs?${new URLSearchParams(query)}`)).data;
const verify = (checkpoint) =>
  keyturn.admin.get(`/audit-logs/verify${checkpoint ? `?checkpoint=${checkpoint}` : ''}`);
const record = (action, name) =>
  keyturn.service(Audit).recordAlone(system, { action, target: { type: 'test', name } });

test('a reveal is recorded with its actor, target, address and request id', async () => {
  const request_id = (await keyturn.admin.request('GET', path)).headers.get('x-request-id');
  expect(await events({ request_id })).toMatchObject([
    {
      action: 'secret.revealed',
      actor: { type: 'person', name: 'admin@contoso.example' },
      target: { type: 'secret', name: `${project.slug}/prod/KEY` },
      address: '127.0.0.1',
      details: { version: 1 },
    },
  ]);
});

test('two replicas that read and write at once keep one whole chain, with an event for each', async () => {
  await using replica = await keyturn.replica();
  const target = `${project.slug}/prod/BUSY`;
  await keyturn.admin.put(secretPath(project, 'BUSY'), { value: 'v' });
  await Promise.all(
    Array.from({ length: 80 }, (_, n) => {
      const client = n % 2 ? keyturn.admin : replica.admin;
      return n % 5
        ? client.get(secretPath(project, 'BUSY'))
        : client.put(secretPath(project, 'BUSY'), { value: 'v' });
    }),
  );
  expect(await events({ target, action: 'secret.revealed' })).toHaveLength(64);
  expect(await events({ target, action: 'secret.written' })).toHaveLength(17);
  expect((await verify()).valid).toBe(true);
});

test('if the event cannot be stored, nothing is revealed or changed', async () => {
  await keyturn.sql('ALTER TABLE audit_events ADD CONSTRAINT broken CHECK (false) NOT VALID');
  try {
    const reads = [
      path,
      `${environmentPath(project)}/values`,
      `${environmentPath(project)}/export?format=json`,
      `/../../v1/secret/data/${project.slug}/prod`,
    ];
    for (const read of reads) {
      expect(await keyturn.admin.request('GET', read)).toMatchObject({
        status: 500,
        text: expect.not.stringContaining('hunter2'),
      });
    }
    expect((await keyturn.admin.request('PUT', path, { value: 'lost' })).status).toBe(500);
  } finally {
    await keyturn.sql('ALTER TABLE audit_events DROP CONSTRAINT broken');
  }
  expect((await keyturn.admin.get(path)).value).toBe('hunter2');
});

test('text that PostgreSQL would refuse spoils neither its batch nor the chain', async () => {
  await Promise.all(['a\0b', '\uD800', 'x'.repeat(5000), 'plain'].map((name) => record('test.odd', name)));
  expect(await events({ action: 'test.odd' })).toHaveLength(4);
  expect((await verify()).valid).toBe(true);
});

test('events are filtered by actor, outcome and period, and paged', async () => {
  const viewer = await keyturn.signIn('viewer@contoso.example');
  await viewer.refused('GET', path);
  await viewer.refused('GET', path);
  const filter = { actor: 'viewer@contoso.example', outcome: 'denied' };
  const [second, first] = await events(filter);
  const { next_cursor } = await keyturn.admin.get(
    `/audit-logs?${new URLSearchParams({ ...filter, limit: 1 })}`,
  );
  expect(await events({ ...filter, cursor: next_cursor })).toEqual([first]);
  expect(await events({ ...filter, from: first.occurred_at })).toEqual([second, first]);
  expect(await events({ ...filter, to: first.occurred_at })).toEqual([]);
  expect(await events({ from: '2999-01-01T00:00:00Z' })).toEqual([]);
  expect((await keyturn.admin.get('/audit-logs/actions')).data).toEqual(
    expect.arrayContaining(['access.denied', 'session.started']),
  );
});

test('an export holds every matching event in order, and no CSV cell is a formula', async () => {
  const names = Array.from(
    { length: 1100 },
    (_, n) => ['=1+1', '+x', '-x', '@x', '\tx', 'a,"b"\nc'][n] ?? `n${n}`,
  );
  await Promise.all(names.map((name) => record('test.exported', name)));
  const download = (format) => keyturn.admin.get(`/audit-logs/export?action=test.exported&format=${format}`);

  const lines = (await download('jsonl'))
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.map(({ target }) => target.name)).toEqual(names);
  expect((await verify(lines.at(-1).checkpoint)).valid).toBe(true);
  const cells = parse(await download('csv'), { columns: true }).map((row) => row.target_name);
  expect(cells).toEqual(names.map((name, n) => (n < 5 ? `'${name}` : name)));
});

describe('verification finds', () => {
  async function after(tampering, checkpoint) {
    await keyturn.sql('CREATE TABLE original AS SELECT * FROM audit_events');
    await (typeof tampering === 'string' ? keyturn.sql(tampering) : tampering());
    const result = await verify(checkpoint);
    const columns =
      'organization_id, sequence, occurred_at, action, outcome, actor, target, details, address, request_id, hash';
    await keyturn.sql(
      `DELETE FROM audit_events; INSERT INTO audit_events (${columns}) SELECT ${columns} FROM original; DROP TABLE original`,
    );
    return result;
  }
  const move = (from, to) => `UPDATE audit_events SET sequence = ${to} WHERE sequence = ${from};`;

  test.each([
    [
      'an edit',
      `UPDATE audit_events SET actor = actor || '{"name": "other"}' WHERE sequence = 3`,
      'Event 3 was edited or moved.',
    ],
    ['a removal', 'DELETE FROM audit_events WHERE sequence = 3', 'Event 3 was removed.'],
    ['a reordering', move(3, 0) + move(4, 3) + move(0, 4), 'Event 3 was edited or moved.'],
  ])('%s', async (_what, sql, problem) => {
    expect(await after(sql)).toEqual({ valid: false, events: 2, problem });
  });

  test('a cut-off tail against a checkpoint, even after the log has grown again', async () => {
    await keyturn.admin.get(path);
    const { checkpoint, sequence } = await keyturn.admin.get('/audit-logs/checkpoint');
    const cut = `DELETE FROM audit_events WHERE sequence >= ${sequence}`;
    expect((await after(cut)).valid).toBe(true);
    expect((await after(cut, checkpoint)).problem).toContain('The log was cut off');
    const cutAndGrow = () => keyturn.sql(cut).then(() => keyturn.admin.get(path));
    expect((await after(cutAndGrow, checkpoint)).problem).toContain('not the one in the checkpoint');
    expect((await verify(checkpoint)).valid).toBe(true);
  });
});
