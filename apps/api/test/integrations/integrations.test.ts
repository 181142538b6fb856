import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { keyCredentialOf } from '@keyturn/sandbox';
import { expect, onTestFinished, test } from 'vitest';
import { newCertificate } from '../../../../testing/certificates.ts';
import { scratchDirectory } from '../../../../testing/scratch.ts';
import { identityOf } from '../../../../testing/sandbox.ts';
import {
  addEntraIntegration,
  addVaultIntegration,
  createProject,
  createRotation,
  registerApplication,
} from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();

async function check(add, changes) {
  const integration = await add(keyturn, await createProject(keyturn), changes);
  return keyturn.admin.post(`/integrations/${integration.id}/test`);
}

test('working integrations pass their test', async () => {
  expect(await check(addEntraIntegration)).toMatchObject({ status: 'success', findings: [] });
  expect(await check(addVaultIntegration)).toMatchObject({ status: 'success', findings: [] });
});

test('a connection is tested before it is saved, and a finding names its field', async () => {
  const { slug } = await createProject(keyturn);
  const settings = { ...identityOf(keyturn.sandbox.apps.management), client_secret: 'wrong' };
  expect(
    await keyturn.admin.post(`/projects/${slug}/integrations/test`, { type: 'entra', settings }),
  ).toMatchObject({
    status: 'failed',
    findings: [{ code: 'client_secret_invalid', field: 'client_secret' }],
  });
  expect((await keyturn.admin.get(`/projects/${slug}/integrations`)).data).toEqual([]);
});

test('the commands for its permissions quote what was typed', async () => {
  const { data } = await keyturn.admin.post('/connectors/requirements', {
    type: 'entra',
    settings: { client_id: '$(id)' },
  });
  expect(data[0]).toMatchObject({
    name: 'Application.ReadWrite.All',
    command: expect.stringContaining("--id '$(id)' "),
  });
});

test('a new address needs the credentials again, and nothing else does', async () => {
  const { admin, sandbox } = keyturn;
  const created = await addVaultIntegration(keyturn, await createProject(keyturn));
  const path = `/integrations/${created.id}`;
  await admin.patch(path, { name: 'Renamed', settings: created.settings });
  expect((await admin.post(`${path}/test`)).status).toBe('success');

  const settings = { vault_url: sandbox.urls.vaults['kv-contoso-dev'] };
  for (const [method, route] of [
    ['PATCH', path],
    ['POST', `${path}/test`],
  ]) {
    expect(await admin.refused(method, route, { settings })).toMatchObject({
      code: 'credentials_required',
      errors: [{ field: 'settings.client_secret' }],
    });
  }
  await admin.patch(path, {
    settings: { ...settings, client_secret: sandbox.apps.vaultWriter.clientSecret },
  });
  expect(await admin.get(path)).toMatchObject({ name: 'Renamed', settings, last_check: null });

  await admin.patch(path, { settings: { auth_method: 'managed_identity' } });
  const back = { auth_method: 'client_secret', client_id: created.settings.client_id };
  expect((await admin.refused('PATCH', path, { settings: back })).errors).toMatchObject([
    { field: 'settings.client_secret' },
  ]);
});

test('a disabled integration does no work, but can be tested, and an unused one can be deleted', async () => {
  const { admin } = keyturn;
  const path = `/integrations/${(await addEntraIntegration(keyturn, await createProject(keyturn))).id}`;
  await admin.patch(path, { enabled: false });
  expect((await admin.refused('POST', `${path}/sync`)).code).toBe('integration_disabled');
  expect((await admin.post(`${path}/test`)).status).toBe('success');
  await admin.patch(path, { enabled: true });
  expect((await admin.post(`${path}/sync`)).findings).toEqual([]);
  await admin.delete(path);
  expect((await admin.refused('GET', path)).status).toBe(404);
});

test('an integration that a rotation depends on is not deleted', async () => {
  const { entra, vault } = await createRotation(keyturn);
  for (const { id } of [entra, vault])
    expect((await keyturn.admin.refused('DELETE', `/integrations/${id}`)).code).toBe('integration_in_use');
});

test('a certificate signs in, uploaded or from the granted folder', async () => {
  const { application, clientId } = registerApplication(keyturn, {
    applicationPermissions: { graph: ['Application.ReadWrite.All', 'Directory.Read.All'] },
  });
  const { cert, pem, pfx } = newCertificate();
  application.keyCredentials.push(keyCredentialOf(cert));
  const folder = scratchDirectory();
  onTestFinished(() => folder.remove());
  writeFileSync(join(folder.path, 'app.pem'), pem);
  const using = (fields) =>
    check(addEntraIntegration, {
      auth_method: 'certificate',
      client_id: clientId,
      client_secret: undefined,
      ...fields,
    });

  expect(
    (await using({ certificate: pfx('word').toString('base64'), certificate_password: 'word' })).findings,
  ).toEqual([]);
  expect((await using({ certificate_path: 'app.pem' })).findings).toMatchObject([{ code: 'not_granted' }]);
  await keyturn.grant({ certificate_folder: folder.path });
  expect((await using({ certificate_path: 'app.pem' })).findings).toEqual([]);
  expect((await using({ certificate_path: '../app.pem' })).findings).toMatchObject([{ code: 'not_granted' }]);
});

test('the managed identity works only where it was granted', async () => {
  const managed = { auth_method: 'managed_identity', client_id: undefined, client_secret: undefined };
  const { vaults } = keyturn.sandbox.urls;
  await keyturn.grant({ managed_identity_purposes: [], managed_identity_vaults: [vaults['kv-contoso-dev']] });
  expect((await check(addEntraIntegration, managed)).findings).toMatchObject([{ code: 'not_granted' }]);
  expect((await check(addVaultIntegration, managed)).findings).toMatchObject([{ code: 'not_granted' }]);

  await keyturn.grant({
    managed_identity_purposes: ['entra'],
    managed_identity_vaults: [vaults['kv-contoso-prod']],
  });
  expect((await check(addEntraIntegration, managed)).findings).toEqual([]);
  expect((await check(addVaultIntegration, managed)).findings).toEqual([]);
});

test('credentials are write-only and sealed', async () => {
  const project = await createProject(keyturn);
  const created = await addEntraIntegration(keyturn, project);
  const shown = [
    created,
    await keyturn.admin.get(`/projects/${project.slug}/integrations`),
    await keyturn.sql('SELECT settings FROM integrations'),
  ];
  expect(created.settings.client_id).toBe(keyturn.sandbox.apps.management.clientId);
  expect(JSON.stringify(shown)).not.toContain(keyturn.sandbox.apps.management.clientSecret);
});

test("a connector's schema validates its settings", async () => {
  const { slug } = await createProject(keyturn);
  const body = {
    type: 'entra',
    name: 'Entra',
    settings: { ...identityOf(keyturn.sandbox.apps.management), tenant_id: 'contoso' },
  };
  const { errors } = await keyturn.admin.refused('POST', `/projects/${slug}/integrations`, body);
  expect(errors).toEqual([{ field: 'settings.tenant_id', message: expect.stringContaining('GUID') }]);
});
