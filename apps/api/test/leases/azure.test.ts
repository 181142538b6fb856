import { AZURE_ROLES, engineSettings, IDS } from '@keyturn/sandbox';
import { afterEach, expect, test } from 'vitest';
import { addEntraIntegration, createProject } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';
import { createEngine, ENGINES, remainsOf, untilLease } from '../support/leases.ts';

const keyturn = useKeyturn({ settings: { KEYTURN_LEASE_SETTLE_SECONDS: '2' } });

const revoke = ({ lease_id }) => keyturn.admin.delete(`/leases/${lease_id}`);
const subscription = `/subscriptions/${IDS.production}`;
const signIn = async ({ tenant_id, client_id, client_secret }) =>
  (await keyturn.sandbox.requestToken({ tenantId: tenant_id, clientId: client_id }, client_secret)).status;
const applicationsOf = ({ lease_id }) =>
  keyturn.sandbox.world.applications.filter(({ displayName }) => displayName.includes(lease_id));
afterEach(() => {
  keyturn.sandbox.behaviour.replicationDelayMs = 0;
  keyturn.sandbox.world.locks = [];
});

test('rides out replication, and leaves nothing behind', async () => {
  const { admin, sandbox } = keyturn;
  sandbox.behaviour.replicationDelayMs = 400;
  const engine = await createEngine(keyturn, 'azure');
  expect(await admin.post(`${engine.path}/ping`)).toMatchObject({ status: 'success' });
  const { data: choices } = await admin.post(`${engine.path}/choices`, { lookup: 'role_definitions' });
  const role_definition_id = choices.find(({ label }) => label === 'Key Vault Reader').value;
  const scope = 'resourceGroups/rg-payments-prod/providers/Microsoft.KeyVault/vaults/kv-contoso-prod';
  expect(
    (
      await admin.refused('PUT', `${engine.path}/roles/x`, {
        definition: { role_definition_id, scope: 'resourceGroups/../..' },
      })
    ).status,
  ).toBe(400);
  await admin.put(`${engine.path}/roles/vault`, { definition: { role_definition_id, scope } });

  const lease = await engine.generate({ role: 'vault', wait_until_usable: true, wait_seconds: 55 });
  expect(lease).toMatchObject({
    role: 'vault',
    tenant_id: IDS.contoso,
    subscription_id: IDS.production,
    display_name: `keyturn-${lease.lease_id}`,
  });
  expect(await signIn(lease)).toBe(200);
  expect(applicationsOf(lease)).toMatchObject([
    { id: lease.app_object_id, passwordCredentials: [{ endDateTime: lease.max_expires_at }] },
  ]);
  expect(
    sandbox.world.roleAssignments.filter(({ principalId }) => principalId === lease.sp_object_id),
  ).toMatchObject([{ scope: `${subscription}/${scope}`, roleId: AZURE_ROLES['Key Vault Reader'].id }]);

  expect(await admin.post(`${engine.path}/validate`, { app_object_id: lease.app_object_id })).toMatchObject({
    valid: true,
  });
  expect(await remainsOf(keyturn, lease)).toEqual([]);
  expect(await signIn(lease)).toBe(400);
});

test("a lease's secret stays out of the inventory, and so out of the expiry warnings", async () => {
  const lease = await (await createEngine(keyturn, 'azure')).generate();
  const { id } = await addEntraIntegration(keyturn, await createProject(keyturn));
  await keyturn.admin.post(`/integrations/${id}/sync`);
  const holders = async () =>
    (await keyturn.admin.get('/inventory')).data.map(({ holder_name }) => holder_name);
  await expect.poll(holders).toContain('payments-api');
  expect(await holders()).not.toContain(lease.display_name);
});

test('a ping names the missing right, with its command', async () => {
  const settings = { ...engineSettings(keyturn.sandbox).azure, subscription_id: IDS.development };
  const { findings } = await keyturn.admin.post(`${ENGINES}/test`, { type: 'azure', settings });
  expect(findings).toMatchObject([
    { code: 'role_assignment_forbidden', fix: expect.stringContaining(IDS.development) },
  ]);
});

test.each([
  ['POST', '/v1.0/applications'],
  ['POST', '/servicePrincipals'],
  ['POST', '/addPassword'],
  ['PUT', '/roleAssignments'],
])('a refusal of %s %s undoes the earlier steps', async (method, path) => {
  const engine = await createEngine(keyturn, 'azure');
  keyturn.sandbox.faults.add({ method, path, status: 400 });
  expect((await engine.refusal()).status).toBe(422);
  await expect.poll(() => engine.leases()).toMatchObject([{ status: 'failed' }]);
  expect(await remainsOf(keyturn, (await engine.leases())[0])).toEqual([]);
});

test('lost replies leave no second secret, and the twin application goes with the lease', async () => {
  const { faults, behaviour } = keyturn.sandbox;
  behaviour.replicationDelayMs = 1000;
  const engine = await createEngine(keyturn, 'azure');
  for (const path of ['/addPassword', '/servicePrincipals', '/v1.0/applications'])
    faults.add({ method: 'POST', path, status: 0, after_commit: true });
  const lease = await engine.generate({ wait_seconds: 55 });
  expect(applicationsOf(lease).flatMap(({ passwordCredentials }) => passwordCredentials)).toHaveLength(1);
  faults.add({ method: 'DELETE', path: '/applications/', status: 0, after_commit: true });
  expect(await revoke(lease)).toMatchObject({ status: 'revoked' });
  expect(await remainsOf(keyturn, lease)).toEqual([]);
});

test('a revocation in mid-issue waits for what has not replicated, and again for its deletion', async () => {
  const { behaviour, faults } = keyturn.sandbox;
  behaviour.replicationDelayMs = 1900;
  const lease = await (await createEngine(keyturn, 'azure')).generate({ wait_seconds: 0 });
  await expect.poll(() => applicationsOf(lease)).toHaveLength(1);
  faults.add({ method: 'DELETE', path: '/applications/', status: 429 });
  expect(await revoke(lease)).toMatchObject({ status: 'revoked' });
  expect(await remainsOf(keyturn, lease)).toEqual([]);
});

test('a resource lock keeps the assignment listed and retried, but not the secret alive', async () => {
  const engine = await createEngine(keyturn, 'azure');
  const lease = await engine.generate();
  keyturn.sandbox.world.locks = [{ scope: subscription, level: 'CanNotDelete' }];
  expect(await keyturn.admin.post(`${engine.path}/validate`, { lease_id: lease.lease_id })).toMatchObject({
    valid: false,
    message: expect.stringContaining('resource lock'),
  });
  expect(await engine.leases('stuck')).toMatchObject([
    { status: 'revoking', finding: { code: 'scope_locked' } },
  ]);
  expect(await keyturn.sql("SELECT FROM notices WHERE kind = 'cleanup_stuck'")).toHaveLength(1);
  expect(await remainsOf(keyturn, lease)).toEqual(['role_assignments']);
  keyturn.sandbox.world.locks = [];
  await untilLease(keyturn, lease, { status: 'revoked', stuck_since: null });
  expect(await remainsOf(keyturn, lease)).toEqual([]);
});

test('an application that someone renamed loses only the secret, and can be given up', async () => {
  const lease = await (await createEngine(keyturn, 'azure')).generate();
  const abandon = () => keyturn.admin.request('POST', `/leases/${lease.lease_id}/abandon`);
  expect((await abandon()).body.code).toBe('lease_not_stuck');
  const [application] = applicationsOf(lease);
  application.displayName = 'adopted';
  expect(await revoke(lease)).toMatchObject({
    status: 'revoking',
    finding: { code: 'lease_object_renamed' },
  });
  expect(await signIn(lease)).toBe(401);
  expect((await abandon()).body.status).toBe('abandoned');
  expect(keyturn.sandbox.world.applications).toContain(application);
});

test("leases that end together get through Graph's write limit", async () => {
  const { behaviour } = keyturn.sandbox;
  const engine = await createEngine(keyturn, 'azure');
  const leases = await Promise.all(Array.from({ length: 6 }, () => engine.generate()));
  const { graphWriteLimit } = behaviour;
  behaviour.graphWriteLimit = { writes: 8, perMs: 1000 };
  await keyturn.admin.post('/leases/revoke', { engine: engine.name });
  await expect.poll(() => engine.leases('open')).toEqual([]);
  behaviour.graphWriteLimit = graphWriteLimit;
  for (const lease of leases) expect(await remainsOf(keyturn, lease)).toEqual([]);
});
