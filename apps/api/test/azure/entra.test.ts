import { X509Certificate } from 'node:crypto';
import {
  addApplication,
  addPassword,
  addServicePrincipal,
  ageTenant,
  assignRole,
  IDS,
  keyCredentialOf,
} from '@keyturn/sandbox';
import { beforeAll, describe, expect, test } from 'vitest';
import { newCertificate } from '../../../../testing/certificates.ts';
import { directoryEntry, inDays, putVaultSecret, vaultNamed } from '../support/azure.ts';
import {
  addEntraIntegration,
  addVaultIntegration,
  createProject,
  createRotation,
  registerApplication,
} from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();
let project, entra, base;
beforeAll(async () => {
  project = await createProject(keyturn);
  entra = await addEntraIntegration(keyturn, project);
  base = `/integrations/${entra.id}`;
});

describe('management', () => {
  test('an application and its principal, from creation to deletion', async () => {
    const { admin, sandbox } = keyturn;
    const { object_id, client_id } = await admin.post(`${base}/applications`, { name: 'billing' });
    const path = `${base}/applications/${object_id}`;
    const principal = await admin.post(`${base}/service-principals`, { client_id });
    await admin.patch(path, { name: 'invoicing', redirect_uris: ['https://invoicing.example/callback'] });
    const secret = await admin.post(`${path}/secrets`, { name: 'by hand', lifetime_days: 30 });
    const signsIn = async () =>
      (await sandbox.requestToken({ tenantId: IDS.contoso, clientId: client_id }, secret.value)).status ===
      200;

    expect((await admin.get(`${base}/applications`)).data).toContainEqual(await admin.get(path));
    expect(await admin.get(path)).toMatchObject({
      name: 'invoicing',
      credentials: [{ key_id: secret.key_id, name: 'by hand' }],
    });
    expect(await signsIn()).toBe(true);
    await admin.patch(`${base}/service-principals/${principal.object_id}`, { enabled: false });
    expect(await signsIn()).toBe(false);

    await admin.delete(`${path}/secrets/${secret.key_id}`);
    expect((await admin.get(path)).credentials).toEqual([]);
    await admin.delete(`${base}/service-principals/${principal.object_id}`);
    expect((await admin.get(`${base}/service-principals`)).data).not.toContainEqual(
      expect.objectContaining({ client_id }),
    );
    await admin.delete(path);
    expect((await sandbox.state()).deleted_applications).toMatchObject([{ id: object_id }]);
    const log = JSON.stringify(await admin.get('/audit-logs'));
    expect(log).toContain('application.secret_added');
    expect(log).not.toContain(secret.value);
  });

  test('a secret whose reply was lost is taken back', async () => {
    const { application, keyId } = registerApplication(keyturn);
    keyturn.sandbox.faults.add({ path: 'addPassword', status: 0, after_commit: true });
    const refusal = await keyturn.admin.refused('POST', `${base}/applications/${application.id}/secrets`, {
      name: 'lost',
    });
    expect(refusal.code).toBe('azure_unreachable');
    expect(application.passwordCredentials).toMatchObject([{ keyId }]);
  });

  test('certificates come and go, with or without proof, and the others stay', async () => {
    const { admin, sandbox } = keyturn;
    const { application } = registerApplication(keyturn);
    const path = `${base}/applications/${application.id}/certificates`;
    const first = newCertificate();
    const certificates = [first, newCertificate(first), newCertificate(first)];
    const held = () => new Set(application.keyCredentials.map(({ key }) => key));
    const der = ({ cert }) => new X509Certificate(cert).raw.toString('base64');

    const added = await Promise.all(
      certificates.slice(0, 2).map(({ cert }) => admin.post(path, { name: 'patched', certificate: cert })),
    );
    sandbox.faults.add({ method: 'PATCH', status: 500, times: 9 });
    const proof = { proof_certificate: first.pem };
    await admin.post(path, { name: 'proved', certificate: der(certificates[2]), ...proof });
    expect(held()).toEqual(new Set(certificates.map(der)));
    await admin.ok('DELETE', `${path}/${added[1].key_id}`, proof);
    sandbox.faults.clear();
    await admin.delete(`${path}/${added[0].key_id}`);
    expect(held()).toEqual(new Set([der(certificates[2])]));
  });

  test('a certificate that does not survive the PATCH is reported', async () => {
    const { application } = registerApplication(keyturn);
    const first = newCertificate();
    let keys = [keyCredentialOf(first.cert)];
    // As if Graph had kept only the new entry.
    Object.defineProperty(application, 'keyCredentials', {
      get: () => keys,
      set(sent) {
        keys = sent.slice(1);
      },
    });
    const [{ keyId }] = keys;
    const body = { name: 'second', certificate: newCertificate(first).cert };
    expect(
      await keyturn.admin.refused('POST', `${base}/applications/${application.id}/certificates`, body),
    ).toMatchObject({
      code: 'certificates_changed',
      detail: expect.stringContaining(keyId),
    });
  });

  test('permissions and grants are listed by name', async () => {
    const { apps } = keyturn.sandbox;
    const list = async (app, what) =>
      (await keyturn.admin.get(`${base}/service-principals/${app.principalId}/${what}`)).data;
    expect(await list(apps.mail, 'app-role-assignments')).toMatchObject([
      { api: 'Microsoft Graph', permission: 'Mail.Send' },
    ]);
    expect(await list(apps.signIn, 'oauth2-grants')).toContainEqual(
      expect.objectContaining({ api: 'Azure Key Vault', scopes: ['user_impersonation'] }),
    );
  });

  test("Keyturn's own identities are protected from every change", async () => {
    const { apps, world } = keyturn.sandbox;
    const before = structuredClone(world);
    const changes = [apps.signIn, apps.mail, apps.management].flatMap(({ objectId, principalId, keyId }) => [
      ['PATCH', `applications/${objectId.toUpperCase()}`, { name: 'renamed' }],
      ['DELETE', `applications/${objectId}`],
      ['POST', `applications/${objectId}/secrets`, { name: 'mine' }],
      ['DELETE', `applications/${objectId}/secrets/${keyId}`],
      ['POST', `applications/${objectId}/certificates`, { name: 'mine', certificate: 'x' }],
      ['DELETE', `applications/${objectId}/certificates/${keyId}`],
      ['PATCH', `service-principals/${principalId}`, { enabled: false }],
      ['DELETE', `service-principals/${principalId}`],
    ]);
    for (const [method, path, body] of [
      ...changes,
      ['DELETE', `service-principals/${IDS.managedIdentityPrincipal}`],
    ]) {
      expect((await keyturn.admin.refused(method, [base, path].join('/'), body)).code).toBe(
        'identity_protected',
      );
    }
    expect(world).toEqual(before);
  });

  test('what a rotation looks after is not removed by hand', async () => {
    const { app, vault } = await createRotation(keyturn);
    const path = `${base}/applications/${app.application.id}`;
    for (const target of [path, `${path}/secrets/${app.keyId}`])
      expect((await keyturn.admin.refused('DELETE', target)).code).toBe('under_rotation');
    expect((await keyturn.admin.refused('GET', `/integrations/${vault.id}/applications`)).code).toBe(
      'wrong_integration_type',
    );
  });
});

describe('the inventory', () => {
  const find = async (query) => (await keyturn.admin.get(`/inventory?${new URLSearchParams(query)}`)).data;

  test('fills by itself, soonest first, with owners, and each credential once', async () => {
    await addEntraIntegration(keyturn, await createProject(keyturn));
    await keyturn.sweep('inventory');
    await expect
      .poll(async () =>
        (await keyturn.admin.get('/inventory/syncs')).data.every(({ synced_at }) => synced_at),
      )
      .toBe(true);
    expect(await find({ expires_within_days: 30 })).toMatchObject([
      {
        holder_name: 'orders-api',
        kind: 'client_secret',
        owners: ['operator@contoso.example'],
        rotation: null,
      },
      { holder_name: 'payments-api' },
    ]);
    const first = await keyturn.admin.get('/inventory?limit=1');
    expect(await find({ limit: 1, cursor: first.next_cursor })).toMatchObject([
      { holder_name: 'payments-api' },
    ]);
  });

  test('an expiring credential goes under rotation with what the inventory gives', async () => {
    const [{ rotation_source: source, project: slug }] = await find({ search: 'ORDERS' });
    const body = {
      name: 'orders',
      project: slug,
      environment: 'prod',
      secret_key: 'ORDERS',
      source,
      targets: [],
    };
    const { id } = await keyturn.admin.post('/rotation/configs', body);
    expect(await find({ search: 'orders', rotated: true })).toMatchObject([
      { rotation: { id, name: 'orders' }, rotation_source: null },
    ]);
    expect(await find({ search: 'orders', rotated: false })).toEqual([]);
  });

  test('a sync follows changes, and a failed one keeps what was known', async () => {
    const { application } = directoryEntry(keyturn, keyturn.sandbox.apps.reporting.clientId);
    addPassword(application, { displayName: 'second', endDateTime: inDays(100) });
    await keyturn.admin.post(`${base}/sync`);
    keyturn.sandbox.faults.add({ path: '/applications', status: 403 });
    expect(await keyturn.admin.post(`${base}/sync`)).toMatchObject({
      synced_at: expect.any(String),
      findings: [{ code: 'graph_permission_missing' }],
    });
    expect(await find({ search: 'reporting' })).toMatchObject([
      { name: 'created in the portal' },
      { name: 'second' },
    ]);
  });

  test('a sync writes only the credentials that have changed', async () => {
    const { application } = directoryEntry(keyturn, keyturn.sandbox.apps.reporting.clientId);
    const rowsAfterSync = async () => {
      const { integration_id } = await keyturn.admin.post(`${base}/sync`);
      const sql =
        'SELECT key_id, name, xmin::text FROM inventory_items WHERE integration_id = $1 AND holder_id = $2';
      return keyturn.sql(`${sql} ORDER BY name`, [integration_id, application.id]);
    };
    const [unchanged, second] = await rowsAfterSync();
    application.passwordCredentials.at(-1).displayName = 'renamed';
    expect(await rowsAfterSync()).toMatchObject([unchanged, { key_id: second.key_id, name: 'renamed' }]);
    application.passwordCredentials.pop();
    expect(await rowsAfterSync()).toEqual([unchanged]);
  });

  test('follows an edited integration to its new vault, and holds the secrets there that expire', async () => {
    await keyturn.sql('UPDATE integrations SET enabled = false');
    const vault = vaultNamed(keyturn, 'kv-contoso-prod');
    putVaultSecret(vault, 'partner-key', ['v'], { exp: Math.floor(Date.parse(inDays(50)) / 1000) });
    putVaultSecret(vault, 'partner-name', ['v']);
    const { id } = await addVaultIntegration(keyturn, project, {
      vault_url: keyturn.sandbox.urls.vaults['kv-contoso-dev'],
    });
    await keyturn.admin.post(`/integrations/${id}/sync`);
    const settings = {
      vault_url: keyturn.sandbox.urls.vaults['kv-contoso-prod'],
      client_secret: keyturn.sandbox.apps.vaultWriter.clientSecret,
    };
    await keyturn.admin.patch(`/integrations/${id}`, { settings });
    await keyturn.sweep('inventory');
    await expect.poll(async () => (await find({ search: 'partner' })).length).toBe(1);
    expect(await find({ search: 'partner' })).toMatchObject([
      { kind: 'vault_secret', name: 'partner-key', rotation_source: null },
    ]);
  });

  test('a monitoring-only set-up is green and complete, and keeps the rows of a list that fails', async () => {
    const { sandbox, admin } = keyturn;
    await ageTenant(sandbox);
    const application = addApplication(sandbox.world, { tenantId: IDS.contoso, displayName: 'monitor' });
    const principal = addServicePrincipal(sandbox.world, application, {
      applicationPermissions: { graph: ['Application.Read.All'] },
    });
    assignRole(sandbox.world, principal.id, 'Reader', `/subscriptions/${IDS.production}`);
    const settings = {
      tenant_id: IDS.contoso,
      client_id: application.appId,
      client_secret: addPassword(application).secretText,
    };
    const { slug } = await admin.post('/projects', { slug: 'monitoring', name: 'Monitoring' });
    const ids = {};
    for (const type of ['entra', 'azure']) {
      const { id } = await admin.post(`/projects/${slug}/integrations`, { type, name: type, settings });
      ids[type] = id;
      expect(await admin.post(`/integrations/${id}/test`, {})).toMatchObject({
        status: 'success',
        findings: [],
        warnings: [{ code: 'monitoring_only' }],
      });
      expect((await admin.post(`/integrations/${id}/sync`)).findings).toEqual([]);
    }
    expect(await find({ kind: 'vault_certificate' })).toMatchObject([{ name: 'www-contoso-example' }]);
    expect(await find({ flag: 'expired' })).toMatchObject([
      { name: 'trial', flags: [{ code: 'expired' }, { code: 'no_owner' }] },
    ]);
    expect(await find({ search: 'PowerShell' })).toMatchObject([
      { holder_type: 'service_principal', rotation_source: null },
    ]);
    const [hr] = await find({ flag: 'long_lived', search: 'hr-sync' });
    expect(hr.usage).toMatchObject({ state: 'unknown', reason: { code: 'graph_permission_missing' } });

    const doctor = async () =>
      (await admin.post('/admin/azure/doctor')).checks.find(({ id }) => id === ids.entra).status;
    expect(await doctor()).toBe('success');
    const rotation = { name: 'hr', project: slug, environment: 'prod', secret_key: 'HR', targets: [] };
    const { id } = await admin.post('/rotation/configs', { ...rotation, source: hr.rotation_source });
    expect(JSON.stringify(await admin.post(`/rotation/configs/${id}/dry-run`))).toContain(
      'It needs Application.ReadWrite.OwnedBy',
    );

    expect(await doctor()).toBe('failed');

    principal.applicationPermissions.graph.push('AuditLog.Read.All');
    sandbox.faults.add({ path: 'servicePrincipalType', status: 403 });
    expect((await admin.post(`/integrations/${ids.entra}/sync`)).findings).toMatchObject([
      { message: expect.stringContaining('Cannot read service principals') },
    ]);
    expect(await find({ kind: 'saml_certificate' })).toHaveLength(1);
    expect(await find({ search: 'github-deploy' })).toMatchObject([{ usage: { state: 'in_use' } }]);
  });
});
