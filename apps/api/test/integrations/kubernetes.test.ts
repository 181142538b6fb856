import { createToken, integrationSettings } from '@keyturn/sandbox';
import { expect, test } from 'vitest';
import { identityOf } from '../../../../testing/sandbox.ts';
import { addIntegration, createProject, createRotation, retiredRun, rotate } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn({ settings: { KEYTURN_MAIL_DIGEST_SECONDS: '0' } });

const addCluster = (project, changes) =>
  addIntegration(keyturn, project, 'kubernetes', {
    ...integrationSettings(keyturn.sandbox).kubernetes,
    ...changes,
  });
const testOf = ({ id }) => keyturn.admin.post(`/integrations/${id}/test`, {});

test('a token that expires is in the inventory and is mailed about, until it is replaced', async () => {
  const { admin, sandbox } = keyturn;
  const [account] = sandbox.kubernetes.serviceAccounts;
  const integration = await addCluster(await createProject(keyturn), {
    token: await createToken(sandbox, account, 7200),
  });
  const listed = async () => (await admin.get('/inventory')).data;
  await keyturn.sweep('inventory');
  await expect.poll(listed).toMatchObject([{ kind: 'access_token', holder_name: integration.name }]);
  await keyturn.sweep('mail');
  await expect.poll(async () => JSON.stringify((await sandbox.state()).mail)).toContain('access token');

  await admin.patch(`/integrations/${integration.id}`, { settings: { token: account.token } });
  await keyturn.sweep('inventory');
  await expect.poll(listed).toEqual([]);
});

test('an integration that signs in as a rotated application follows the rotation', async () => {
  const { project, app, config } = await createRotation(keyturn, { overlap_seconds: 0 });
  const integration = await addCluster(project, { auth_method: 'client_secret', ...identityOf(app) });
  await retiredRun(keyturn, await rotate(keyturn, config));
  expect(app.application.passwordCredentials.map(({ keyId }) => keyId)).not.toContain(app.keyId);
  expect(await testOf(integration)).toMatchObject({ status: 'success' });
});

test('the managed identity needs a grant of the namespace, which other grants leave in place', async () => {
  const { urls, apps } = keyturn.sandbox;
  const settings = { auth_method: 'managed_identity', tenant_id: apps.management.tenantId };
  const integration = await addCluster(await createProject(keyturn), settings);
  expect(await testOf(integration)).toMatchObject({ findings: [{ code: 'not_granted' }] });
  await keyturn.grant({ managed_identity_namespaces: [`${urls.kubernetes}/payments`] });
  await keyturn.grant({ managed_identity_purposes: [] });
  expect(await testOf(integration)).toMatchObject({ status: 'success' });
});
