import { expect, test } from 'vitest';
import { SecretStore } from '../../src/secrets/index.ts';
import { createProject, createRotation, environmentPath, rotate, secretPath } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();

test('a value comes back as it was set, and is stored sealed', async () => {
  const path = secretPath(await createProject(keyturn), 'KEY');
  const value = 'plain-marker \0 "é" 🔑\r\n';
  await keyturn.admin.put(path, { value });
  expect(await keyturn.admin.get(path)).toMatchObject({ key: 'KEY', value, version: 1 });
  const stored = await keyturn.sql('SELECT sealed_value FROM secret_versions');
  expect(stored.some((row) => row.sealed_value.includes('plain-marker'))).toBe(false);
});

test('writes at the same time each get a version of their own', async () => {
  const path = secretPath(await createProject(keyturn), 'KEY');
  const writes = await Promise.all(
    Array.from({ length: 20 }, (_, n) => keyturn.admin.put(path, { value: `v${n}` })),
  );
  expect(new Set(writes.map(({ version }) => version)).size).toBe(20);
  expect((await keyturn.admin.get(path)).value).toBe(writes.find(({ version }) => version === 20).value);
  expect((await keyturn.admin.get('/audit-logs/verify')).valid).toBe(true);
});

test('imports, writes and reads at the same time each get their own answer', async () => {
  const { admin } = keyturn;
  const project = await createProject(keyturn);
  const keys = ['A', 'B', 'C', 'D'];
  const importing = (round) => {
    const file = keys.map((key) => `${key}=${key} imported ${round}`).join('\n');
    return admin.post(`${environmentPath(project)}/import?format=dotenv`, file);
  };
  const writing = (round) =>
    keys.map((key) => admin.put(secretPath(project, key), { value: `${key} ${round}` }));
  await Promise.all([1, 2, 3].flatMap((round) => [importing(round), ...writing(round)]));

  const wanted = [...keys, 'ABSENT'].flatMap((key) => [1, 6, 7].map((version) => ({ key, version })));
  const answers = await Promise.all(
    wanted.map(({ key, version }) => admin.request('GET', `${secretPath(project, key)}?version=${version}`)),
  );
  expect(
    answers.map(({ status, body }) => (status === 200 ? `${body.value[0]} ${body.version}` : status)),
  ).toEqual(
    wanted.map(({ key, version }) => (key === 'ABSENT' || version === 7 ? 404 : `${key} ${version}`)),
  );
  expect((await admin.get('/audit-logs/verify')).valid).toBe(true);
});

test('a viewer sees names and never values, and the refusal is audited', async () => {
  const project = await createProject(keyturn);
  await keyturn.admin.put(secretPath(project, 'KEY'), { value: 'hunter2' });
  const viewer = await keyturn.signIn('viewer@contoso.example');

  const list = await viewer.request('GET', `/projects/${project.slug}/environments/prod/secrets`);
  expect(list.body.data).toMatchObject([{ key: 'KEY' }]);
  expect(list.text).not.toContain('hunter2');
  expect((await viewer.refused('GET', secretPath(project, 'KEY'))).code).toBe('permission_denied');
  const [event] = (await keyturn.admin.get('/audit-logs?action=access.denied')).data;
  expect(event).toMatchObject({ outcome: 'denied', actor: { name: 'viewer@contoso.example' } });
});

test('a value may be 64 KiB, counted in bytes, and no more', async () => {
  const path = secretPath(await createProject(keyturn), 'KEY');
  for (const value of ['', '\u0001'.repeat(65_536), '\uFEFF' + 'é'.repeat(32_766)]) {
    await keyturn.admin.put(path, { value });
    expect((await keyturn.admin.get(path)).value).toBe(value);
  }
  expect((await keyturn.admin.refused('PUT', path, { value: 'é'.repeat(32_769) })).detail).toContain(
    '64 KiB',
  );
});

test('versions name their author and reason, and a rollback adds one with the old value and expiry', async () => {
  const { admin } = keyturn;
  const path = secretPath(await createProject(keyturn), 'KEY');
  const expires_at = '2031-01-01T00:00:00.000Z';
  await admin.put(path, { value: 'one', reason: 'First', description: 'Kept', expires_at });
  expect(await admin.put(path, { value: 'two' })).toMatchObject({ version: 2, expires_at: null });
  expect(await admin.post(`${path}/rollback`, { version: 1 })).toMatchObject({
    version: 3,
    description: 'Kept',
    expires_at,
  });

  expect((await admin.get(path)).value).toBe('one');
  expect((await admin.get(`${path}?version=2`)).value).toBe('two');
  const page = await admin.get(`${path}/versions?limit=2`);
  expect(page.data).toMatchObject([
    { version: 3, reason: 'Rolled back to version 1', author: { name: 'admin@contoso.example' } },
    { version: 2, reason: '' },
  ]);
  expect((await admin.get(`${path}/versions?cursor=${page.next_cursor}`)).data).toMatchObject([
    { reason: 'First' },
  ]);
  expect((await admin.refused('POST', `${path}/rollback`, { version: 9 })).status).toBe(404);
});

test('of the writes that expect one version, one wins and the rest get 409', async () => {
  const path = secretPath(await createProject(keyturn), 'KEY');
  for (const expected_version of [0, 1]) {
    const answers = await Promise.all(
      Array.from({ length: 5 }, () => keyturn.admin.request('PUT', path, { value: 'v', expected_version })),
    );
    expect(answers.map(({ body }) => body.code ?? body.version).toSorted()).toEqual([
      expected_version + 1,
      ...Array(4).fill('version_conflict'),
    ]);
  }
  expect((await keyturn.admin.refused('DELETE', `${path}?expected_version=1`)).status).toBe(409);
});

test('a deleted secret is hidden, comes back whole, and is gone only once purged', async () => {
  const { admin } = keyturn;
  const project = await createProject(keyturn);
  const path = secretPath(project, 'KEY');
  const listed = async (what) => (await admin.get(`${environmentPath(project)}/${what}`)).data.length;
  await admin.put(path, { value: 'kept' });
  expect((await admin.refused('POST', `${path}/purge`)).code).toBe('secret_not_deleted');

  await admin.delete(path);
  expect((await admin.refused('GET', `${path}?version=1`)).status).toBe(404);
  expect([await listed('secrets'), await listed('values'), await listed('secrets?deleted=true')]).toEqual([
    0, 0, 1,
  ]);
  await admin.post(`${path}/restore`);
  expect(await admin.get(path)).toMatchObject({ value: 'kept', version: 1 });

  await admin.delete(path);
  expect((await admin.put(path, { value: 'new', expected_version: 0 })).version).toBe(2);
  await admin.delete(path);
  await admin.post(`${path}/purge`);
  expect((await admin.refused('GET', `${path}/versions`)).status).toBe(404);
  await admin.delete(`/projects/${project.slug}`);
});

test('secrets are found by key, description, tag and expiry, a page at a time', async () => {
  const { admin } = keyturn;
  const project = await createProject(keyturn);
  await admin.put(secretPath(project, 'DB_URL'), { value: 'v', description: 'Für 100% der Zahlungen' });
  await admin.put(secretPath(project, 'DBXURL'), { value: 'v', expires_at: '2030-01-01T00:00:00Z' });
  await admin.put(secretPath(project, 'TOKEN'), { value: 'v' });
  await admin.patch(secretPath(project, 'TOKEN'), { tags: ['pci', 'team=a'] });
  const list = (query) => admin.get(`${environmentPath(project)}/secrets?${new URLSearchParams(query)}`);
  const keys = async (query) => (await list(query)).data.map(({ key }) => key);

  expect(await keys({ search: 'b_u' })).toEqual(['DB_URL']);
  expect(await keys({ search: '%' })).toEqual(['DB_URL']);
  expect(await keys({ search: 'ZAHLUNG' })).toEqual(['DB_URL']);
  expect(await keys({ tag: 'pci' })).toEqual(['TOKEN']);
  expect(await keys({ tag: 'pc' })).toEqual([]);
  expect(await keys({ expires_before: '2030-01-02T00:00:00Z' })).toEqual(['DBXURL']);
  expect(await keys({ cursor: (await list({ limit: 2 })).next_cursor })).toEqual(['TOKEN']);
});

test('a whole environment is read in one call, and audited as one event', async () => {
  const project = await createProject(keyturn);
  for (const key of ['B', '__proto__', 'A'])
    await keyturn.admin.put(secretPath(project, key), { value: `${key}!` });
  await keyturn.admin.put(secretPath(project, 'ELSEWHERE', 'dev'), { value: 'v' });

  const { data } = await keyturn.admin.get(`${environmentPath(project)}/values`);
  expect(data.map(({ key, value }) => `${key}=${value}`)).toEqual(['A=A!', 'B=B!', '__proto__=__proto__!']);
  expect((await keyturn.admin.get('/audit-logs?limit=2')).data).toMatchObject([
    { action: 'environment.revealed', target: { name: `${project.slug}/prod` }, details: { secrets: 3 } },
    { action: 'secret.written' },
  ]);
});

test("a rotation's secret is changed by hand only with force", async () => {
  const { admin } = keyturn;
  const { project, config } = await createRotation(keyturn);
  const path = secretPath(project, config.secret_key);
  expect((await admin.refused('PUT', path, { value: 'v' })).detail).toContain(config.name);
  expect((await rotate(keyturn, config)).status).toBe('completed');

  expect((await admin.get(`${path}/metadata`)).owner).toEqual({
    type: 'rotation',
    id: config.id,
    name: config.name,
  });
  expect((await admin.refused('DELETE', path)).code).toBe('secret_owned');
  expect((await admin.refused('POST', `${path}/rollback`, { version: 1 })).code).toBe('secret_owned');
  expect((await admin.put(path, { value: 'v', force: true })).version).toBe(2);
});

test('a listener hears of a change inside its transaction', async () => {
  const path = secretPath(await createProject(keyturn), 'VETOED');
  keyturn.service(SecretStore).onChange(async (_tx, _environmentId, keys) => {
    if (keys.includes('VETOED')) throw new Error('The listener failed.');
  });
  expect((await keyturn.admin.refused('PUT', path, { value: 'v' })).status).toBe(500);
  expect((await keyturn.admin.refused('GET', path)).status).toBe(404);
});
