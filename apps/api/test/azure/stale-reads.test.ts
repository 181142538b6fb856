import { X509Certificate } from 'node:crypto';
import { ApplicationKeys } from '@keyturn/connectors';
import { expect, test } from 'vitest';
import { newCertificate } from '../../../../testing/certificates.ts';
import { Connections } from '../../src/integrations/index.ts';
import { Database } from '../../src/platform/index.ts';
import { lagGraph, recordRequests } from '../support/azure.ts';
import { entraRotation, keyIdsOf } from '../support/entra.ts';
import {
  addEntraIntegration,
  control,
  createProject,
  registerApplication,
  retiredRun,
  rotate,
} from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';
import { createEngine, remainsOf } from '../support/leases.ts';

const keyturn = useKeyturn({ settings: { KEYTURN_LEASE_SETTLE_SECONDS: '2' } });

const emergency = ({ id }) => control(keyturn, `configs/${id}/trigger`, { emergency: true });

async function managedApplication() {
  const entra = await addEntraIntegration(keyturn, await createProject(keyturn));
  const app = registerApplication(keyturn);
  return { ...app, entra, path: `/integrations/${entra.id}/applications/${app.application.id}` };
}

test.each([3, 2])(
  'an emergency certificate rotation keeps the new certificate with %i replicas behind',
  async (replicas) => {
    const { config, application, currentKeyId } = await entraRotation(keyturn, 'entra_certificate');
    lagGraph(keyturn, 1200, replicas);
    await retiredRun(keyturn, await emergency(config));
    expect(keyIdsOf(application.keyCredentials)).toEqual([await currentKeyId()]);
  },
);

test('certificates that people add and remove in quick succession are neither lost nor brought back', async () => {
  const { admin } = keyturn;
  const { path, application } = await managedApplication();
  const add = async (name) =>
    (await admin.post(`${path}/certificates`, { name, certificate: newCertificate().cert })).key_id;
  const doomed = await add('doomed');
  lagGraph(keyturn, 1000, 2);
  const first = await add('first');
  await admin.delete(`${path}/certificates/${doomed}`);
  const second = await add('second');
  expect(keyIdsOf(application.keyCredentials)).toEqual([first, second]);
});

test('a certificate is added again after a removal whose response was lost, although Graph still lists it', async () => {
  const { entra, application } = await managedApplication();
  const { organization } = await keyturn.admin.get('/auth/me');
  const { connection } = await keyturn
    .service(Database)
    .transaction(organization.id, (tx) => keyturn.service(Connections).open(tx, entra.id));
  const certificate = new X509Certificate(newCertificate().cert);
  const add = () => new ApplicationKeys(connection).add(application.id, certificate, 'again');
  const keyId = await add();

  lagGraph(keyturn, 60_000, 3);
  keyturn.sandbox.faults.add({ method: 'PATCH', path: application.id, status: 0, after_commit: true });
  await expect(new ApplicationKeys(connection).remove(application.id, keyId)).rejects.toThrow('Graph');
  expect(application.keyCredentials).toEqual([]);
  await add();
  expect(keyIdsOf(application.keyCredentials)).toEqual([keyId]);
});

test('a secret that is removed right after it was added is really removed', async () => {
  const { path, application, keyId } = await managedApplication();
  lagGraph(keyturn, 1000);
  const { key_id } = await keyturn.admin.post(`${path}/secrets`, { name: 'brief' });
  await keyturn.admin.delete(`${path}/secrets/${key_id}`);
  expect(keyIdsOf(application.passwordCredentials)).toEqual([keyId]);
});

test('a secret whose reply was lost is removed although the first lists lack it', async () => {
  const { config, application, currentKeyId } = await entraRotation(keyturn, 'entra_client_secret');
  lagGraph(keyturn, 1500, 2);
  keyturn.sandbox.faults.add({ method: 'POST', path: '/addPassword', status: 0, after_commit: true });
  await retiredRun(keyturn, await emergency(config));
  expect(keyIdsOf(application.passwordCredentials)).toEqual([await currentKeyId()]);
});

test('the old credential stays when someone has deleted its successor', async () => {
  const { config, application, oldKeyId } = await entraRotation(keyturn, 'entra_client_secret');
  const run = await rotate(keyturn, config);
  application.passwordCredentials.pop();
  await control(keyturn, `executions/${run.id}/retire`);
  await expect
    .poll(
      async () =>
        (await keyturn.admin.get(`/rotation/executions/${run.id}`)).retirement.steps[0].finding?.code,
    )
    .toBe('current_credential_missing');
  expect(keyIdsOf(application.passwordCredentials)).toEqual([oldKeyId]);
});

test('a certificate that someone deleted in the portal does not block the next rotation for good', async () => {
  const { config, application, currentKeyId } = await entraRotation(keyturn, 'entra_certificate');
  await rotate(keyturn, config);
  application.keyCredentials.pop();
  await retiredRun(keyturn, await emergency(config));
  expect(keyIdsOf(application.keyCredentials)).toEqual([await currentKeyId()]);
});

test('a new application can be given a secret at once', async () => {
  const { entra } = await managedApplication();
  lagGraph(keyturn, 800);
  const applications = `/integrations/${entra.id}/applications`;
  const { object_id } = await keyturn.admin.post(applications, { name: 'new' });
  expect(await keyturn.admin.post(`${applications}/${object_id}/secrets`, { name: 'first' })).toHaveProperty(
    'value',
  );
});

test.each([3, 1])(
  'a lease that is revoked within seconds leaves nothing with %i replicas behind',
  async (replicas) => {
    const engine = await createEngine(keyturn, 'azure');
    lagGraph(keyturn, 900, replicas);
    const requests = recordRequests(keyturn);
    const lease = await engine.generate({ wait_until_usable: true, wait_seconds: 55 });
    expect(await keyturn.admin.delete(`/leases/${lease.lease_id}`)).toMatchObject({ status: 'revoked' });
    expect(await remainsOf(keyturn, lease)).toEqual([]);
    await keyturn.admin.post(`${engine.path}/sweep`);
    expect(requests.filter((request) => /^GET .*(deletedItems|keyCredentials)/.test(request))).toEqual([]);
  },
);

test('only a change to certificates selects keyCredentials, which Graph throttles', async () => {
  const requests = recordRequests(keyturn);
  const { config, entra, dryRun, application } = await entraRotation(keyturn, 'entra_client_secret');
  await dryRun();
  await retiredRun(keyturn, await emergency(config));
  await keyturn.admin.post(`/integrations/${entra.id}/choices`, { lookup: 'applications' });
  await keyturn.admin.get(`/integrations/${entra.id}/applications/${application.id}`);
  expect(requests.filter((request) => request.includes(application.id)).length).toBeGreaterThan(5);
  expect(
    requests.filter((request) => request.includes(application.id) && request.includes('keyCredentials')),
  ).toEqual([]);
});
