import { addPassword } from '@keyturn/sandbox';
import { expect, test } from 'vitest';
import { identityOf } from '../../../../testing/sandbox.ts';
import { createRotation, rotate, secretPath } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();

const works = async (app, secret) => (await keyturn.sandbox.requestToken(app, secret)).status === 200;
const published = async ({ project }) =>
  (await keyturn.admin.get(secretPath(project, 'CLIENT_SECRET'))).value;
const inVault = async ({ secretName }) =>
  (await keyturn.sandbox.state()).vaults['kv-contoso-prod'][secretName];
const retirementOf = async (run) => (await keyturn.admin.get(`/rotation/executions/${run.id}`)).retirement;
const retired = (run) => expect.poll(async () => (await retirementOf(run)).status).toBe('completed');

test('the new secret works, is published and delivered, and the old one lives through the overlap', async () => {
  const rotation = await createRotation(keyturn);
  const { app } = rotation;
  const someoneElses = addPassword(app.application).secretText;

  const run = await rotate(keyturn, rotation.config);
  const value = await published(rotation);
  expect(run.status).toBe('completed');
  expect(await works(app, value)).toBe(true);
  expect(await inVault(rotation)).toBe(value);
  expect(await works(app, app.clientSecret)).toBe(true);
  expect(Date.parse(run.retirement.due_at) - Date.now()).toBeGreaterThan(6.9 * 86_400_000);

  await keyturn.sql("UPDATE operations SET due_at = now() - interval '1 minute' WHERE subject_id = $1", [
    run.id,
  ]);
  await retired(run);
  expect([
    await works(app, app.clientSecret),
    await works(app, value),
    await works(app, someoneElses),
  ]).toEqual([false, true, true]);

  const everywhereElse = [
    keyturn.logs,
    await keyturn.sql('SELECT * FROM audit_events'),
    await keyturn.sql('SELECT * FROM pgboss.job'),
  ];
  expect(JSON.stringify(everywhereElse)).not.toContain(value);
});

test('it waits for the new secret to replicate before publishing it', async () => {
  const rotation = await createRotation(keyturn);
  keyturn.sandbox.behaviour.replicationDelayMs = 2000;
  await rotate(keyturn, rotation.config).finally(() => (keyturn.sandbox.behaviour.replicationDelayMs = 0));
  expect(await works(rotation.app, await published(rotation))).toBe(true);
});

test.each([
  { method: 'POST', path: 'addPassword', status: 0, after_commit: true },
  { method: 'POST', path: 'addPassword', status: 500, after_commit: true, times: 2 },
  { method: 'POST', path: 'addPassword', status: 429 },
  { method: 'PUT', path: '/secrets/', status: 503, times: 4 },
  { method: 'POST', path: 'removePassword', status: 0, after_commit: true },
])('$status on $path leaves exactly one secret, the published one', async (fault) => {
  const rotation = await createRotation(keyturn, { overlap_seconds: 0 });
  keyturn.sandbox.faults.add(fault);
  await retired(await rotate(keyturn, rotation.config));

  expect(rotation.app.application.passwordCredentials).toHaveLength(1);
  expect(await works(rotation.app, await inVault(rotation))).toBe(true);
  expect(await published(rotation)).toBe(await inVault(rotation));
});

test('the old secret stays while a target lacks the new one, and the run says why', async () => {
  const rotation = await createRotation(
    keyturn,
    { overlap_seconds: 0 },
    identityOf(keyturn.sandbox.apps.reporting),
  );
  const run = await rotate(keyturn, rotation.config);
  expect(run).toMatchObject({ status: 'failed', retirement: null });
  expect(run.steps.find(({ status }) => status === 'failed').finding.code).toBe('vault_role_missing');
  expect(await works(rotation.app, rotation.app.clientSecret)).toBe(true);
});

test('triggers at the same time make one run', async () => {
  const { config } = await createRotation(keyturn);
  keyturn.sandbox.faults.add({ path: 'addPassword', status: 429 });
  const answers = await Promise.all(
    [1, 2, 3].map(() => keyturn.admin.post(`/rotation/configs/${config.id}/trigger`)),
  );
  expect(new Set(answers.map(({ execution_id }) => execution_id)).size).toBe(1);
});

test("a rotation cannot borrow another project's integration", async () => {
  const [own, other] = [await createRotation(keyturn), await createRotation(keyturn)];
  const body = { ...own.body, name: 'borrowed', secret_key: 'OTHER', source: other.body.source };
  expect((await keyturn.admin.refused('POST', '/rotation/configs', body)).status).toBe(404);
});
