import { expect, test } from 'vitest';
import { lagGraph } from '../support/azure.ts';
import { keyIdsOf } from '../support/entra.ts';
import {
  addEntraIntegration,
  addVaultIntegration,
  createProject,
  registerApplication,
  uniqueName,
} from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn({ settings: { KEYTURN_LEASE_SETTLE_SECONDS: '1' } });

const eventsOn = async (name) =>
  (await keyturn.admin.get('/audit-logs?limit=100')).data
    .filter(({ target }) => target.name === name)
    .toReversed();

const untilReconciled = (name, result) =>
  expect
    .poll(async () => (await eventsOn(name)).at(-1))
    .toMatchObject({
      action: expect.stringMatching(/\.change_reconciled$/),
      details: { result, requested_by: 'admin@contoso.example' },
    });

async function managedApplication() {
  const entra = await addEntraIntegration(keyturn, await createProject(keyturn));
  const app = registerApplication(keyturn);
  return {
    ...app,
    name: app.application.displayName,
    path: `/integrations/${entra.id}/applications/${app.application.id}`,
  };
}

test('the intent is on record while the call is still under way, and nothing is left once it is answered', async () => {
  const { path, name } = await managedApplication();
  const pending = () =>
    keyturn.sql("SELECT FROM operations WHERE kind = 'reconcile manual change' AND finished_at IS NULL");
  keyturn.sandbox.faults.add({ method: 'PATCH', path: '/applications/', status: 400, delay_ms: 1500 });
  const answer = keyturn.admin.request('PATCH', path, { notes: 'x' });
  await expect.poll(() => eventsOn(name)).toMatchObject([{ details: { action: 'application.updated' } }]);
  expect(await pending()).toHaveLength(1);
  expect((await answer).status).toBe(422);
  expect(await pending()).toEqual([]);
});

test('a secret that nobody received is removed once Graph lists it', async () => {
  const { path, name, application, keyId } = await managedApplication();
  lagGraph(keyturn, 800);
  keyturn.sandbox.faults.add({ method: 'POST', path: '/addPassword', status: 0, after_commit: true });
  expect((await keyturn.admin.request('POST', `${path}/secrets`, { name: 'ci' })).status).toBe(502);
  await untilReconciled(name, 'undone');
  expect(keyIdsOf(application.passwordCredentials)).toEqual([keyId]);
});

test.each([
  [true, 'applied'],
  [false, 'not_applied'],
])('a deletion without a reply (made: %s) is audited as %s', async (after_commit, result) => {
  const { path, name } = await managedApplication();
  keyturn.sandbox.faults.add({ method: 'DELETE', path: '/applications/', status: 0, after_commit });
  await keyturn.admin.request('DELETE', path);
  await untilReconciled(name, result);
});

test('a vault key whose creation got no reply is audited as created', async () => {
  const vault = await addVaultIntegration(keyturn, await createProject(keyturn));
  const name = uniqueName('key');
  keyturn.sandbox.faults.add({ method: 'POST', path: '/create', status: 502, after_commit: true, times: 3 });
  await keyturn.admin.request('POST', `/integrations/${vault.id}/keys`, { name, kind: 'EC-P256' });
  await untilReconciled(name, 'applied');
});

test.each(['applications', 'service-principals'])(
  'the list of %s shows a creation and a deletion while Graph still lags',
  async (kind) => {
    const { admin } = keyturn;
    const { id } = await addEntraIntegration(keyturn, await createProject(keyturn));
    const path = `/integrations/${id}/${kind}`;
    const name = uniqueName('app');
    const application =
      kind === 'service-principals' && (await admin.post(`/integrations/${id}/applications`, { name }));
    const listed = async () => (await admin.get(path)).data.map(({ object_id }) => object_id);

    await keyturn.restart({ KEYTURN_LEASE_SETTLE_SECONDS: '120' });
    lagGraph(keyturn, 800);
    const { object_id } = await admin.post(
      path,
      application ? { client_id: application.client_id } : { name },
    );
    expect(await listed()).toContain(object_id);
    await admin.delete(`${path}/${object_id}`);
    expect(await listed()).not.toContain(object_id);
  },
);
