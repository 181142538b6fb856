import { afterAll, beforeAll, expect, test } from 'vitest';
import { startTestSandbox } from '../../../testing/sandbox.ts';
import { addPassword, IDS } from '../src/index.ts';

let sandbox;
beforeAll(async () => {
  sandbox = await startTestSandbox();
});
afterAll(() => sandbox.stop());

const applicationOf = (app) => sandbox.world.applications.find(({ id }) => id === app.objectId);

async function call(url, app, scope, init = {}) {
  const { access_token } = await sandbox.requestToken(app, app.clientSecret, scope);
  const headers = { authorization: `Bearer ${access_token}`, 'content-type': 'application/json' };
  const response = await fetch(url, { ...init, headers });
  return { status: response.status, ...(await response.json()) };
}

test('Entra refuses wrong, expired and unreplicated secrets, and other tenants', async () => {
  const app = sandbox.apps.reporting;
  const expired = addPassword(applicationOf(app), { endDateTime: '2020-01-01T00:00:00Z' }).secretText;
  const fresh = addPassword(applicationOf(app), { replicatedAt: Date.now() + 3_600_000 }).secretText;
  const codeFor = async (...request) => (await sandbox.requestToken(...request)).error_codes?.[0];

  expect(await codeFor(app, app.clientSecret)).toBeUndefined();
  expect(await codeFor(app, 'wrong')).toBe(7000215);
  expect(await codeFor(app, fresh)).toBe(7000215);
  expect(await codeFor(app, expired)).toBe(7000222);
  expect(await codeFor({ ...app, tenantId: IDS.fabrikam }, app.clientSecret)).toBe(700016);
  expect(await codeFor(app, app.clientSecret, 'User.Read')).toBe(1002012);
});

test('Graph checks the audience, the permission and the tenant', async () => {
  const { apps, urls } = sandbox;
  const url = `${urls.graph}/v1.0/applications/${apps.paymentsApi.objectId}`;
  expect((await call(url, apps.management)).status).toBe(200);
  expect((await call(url, apps.management, `${urls.arm}/.default`)).status).toBe(401);
  expect((await call(url, apps.reporting)).status).toBe(403);
  expect((await call(url, apps.fabrikamManagement)).status).toBe(404);
});

test('a vault checks roles, and keeps a deleted name until it is recovered', async () => {
  const { apps, urls } = sandbox;
  const vault = (path, method, app = apps.vaultWriter) =>
    call(`${urls.vaults['kv-contoso-dev']}${path}?api-version=7.4`, app, 'https://vault.azure.net/.default', {
      method,
      body: '{"value":"v"}',
    });

  expect((await vault('/secrets/a', 'PUT', apps.management)).error.innererror.code).toBe('ForbiddenByRbac');
  expect((await vault('/secrets/a', 'PUT', apps.fabrikamManagement)).status).toBe(401);
  expect((await vault('/secrets/a_b', 'PUT')).status).toBe(400);
  await vault('/secrets/a', 'PUT');
  await vault('/secrets/A', 'DELETE');
  expect((await vault('/secrets/a', 'PUT')).error.innererror.code).toBe('ObjectIsDeletedButRecoverable');
  await vault('/deletedsecrets/a/recover', 'POST');
  expect((await sandbox.state()).vaults['kv-contoso-dev']).toEqual({ a: 'v' });
});

test('a vault checks roles on keys, and holds HSM keys only if it is premium', async () => {
  const { apps, urls } = sandbox;
  const post = (vault, path, body, app = apps.vaultWriter) =>
    call(`${urls.vaults[vault]}/keys/k/${path}?api-version=7.4`, app, 'https://vault.azure.net/.default', {
      method: 'POST',
      body: JSON.stringify(body),
    });

  expect((await post('kv-contoso-dev', 'create', { kty: 'EC-HSM' })).status).toBe(400);
  expect((await post('kv-contoso-prod', 'create', { kty: 'EC-HSM' }, apps.management)).status).toBe(403);
  expect((await post('kv-contoso-prod', 'create', { kty: 'EC-HSM' })).key).not.toHaveProperty('d');
  expect((await post('kv-contoso-prod', 'sign', { alg: 'ES256', value: 'AAAA' })).status).toBe(400);
  expect((await post('kv-contoso-prod', 'wrapkey', { alg: 'RSA-OAEP-256', value: 'AAAA' })).status).toBe(403);
});

test('a fault strikes before the change, or after it when told to', async () => {
  const { apps, urls } = sandbox;
  const { passwordCredentials } = applicationOf(apps.ordersApi);
  const add = () =>
    call(
      `${urls.graph}/v1.0/applications/${apps.ordersApi.objectId}/addPassword`,
      apps.management,
      undefined,
      {
        method: 'POST',
        body: '{}',
      },
    );
  const inject = (fault) =>
    fetch(`${urls.control}/faults`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ method: 'POST', path: 'addPassword', times: 1, ...fault }),
    });

  await inject({ status: 503 });
  expect((await add()).status).toBe(503);
  await inject({ status: 0 });
  await expect(add()).rejects.toThrow('fetch failed');
  expect(passwordCredentials).toHaveLength(1);

  await inject({ status: 0, after_commit: true });
  await expect(add()).rejects.toThrow('fetch failed');
  expect(passwordCredentials).toHaveLength(2);
  expect((await add()).status).toBe(200);
});
