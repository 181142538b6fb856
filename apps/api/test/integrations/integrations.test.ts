import { randomUUID } from 'node:crypto';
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

test.each([
  ['client_secret_invalid', addEntraIntegration, () => ({ client_secret: 'wrong' })],
  ['application_not_in_tenant', addEntraIntegration, () => ({ client_id: randomUUID() })],
  ['tenant_not_found', addEntraIntegration, () => ({ tenant_id: randomUUID() })],
  ['graph_permission_missing', addEntraIntegration, ({ apps }) => identityOf(apps.reporting)],
  ['vault_role_missing', addVaultIntegration, ({ apps }) => identityOf(apps.reporting)],
  ['foreign_host', addVaultIntegration, ({ urls }) => ({ vault_url: urls.graph })],
])('a failed test explains %s', async (code, add, changes) => {
  expect(await check(add, changes(keyturn.sandbox))).toMatchObject({
    status: 'failed',
    findings: [{ code, fix: expect.any(String) }],
  });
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
