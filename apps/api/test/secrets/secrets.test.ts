import { expect, test } from 'vitest';
import { createProject, secretPath } from '../support/fixtures.ts';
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
