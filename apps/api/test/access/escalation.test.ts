import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { IDS } from '@keyturn/sandbox';
import { expect, onTestFinished, test } from 'vitest';
import {
  addEntraIntegration,
  addVaultIntegration,
  createProject,
  createRotation,
  registerApplication,
  uniqueName,
} from '../support/fixtures.ts';
import { identityOf } from '../../../../testing/sandbox.ts';
import { useKeyturn } from '../support/keyturn.ts';
import { createEngine } from '../support/leases.ts';
import { newcomer } from '../support/people.ts';

const keyturn = useKeyturn({ settings: { KEYTURN_MAX_REQUESTS: '5' } });

async function operatorOf(project) {
  const person = await newcomer(keyturn);
  await keyturn.admin.post('/access/assignments', {
    principal_id: person.id,
    role: 'operator',
    project: project.slug,
  });
  return person;
}

const narrowedTo = async (limit) =>
  keyturn.withToken((await keyturn.admin.post('/tokens', { name: 'narrow', ...limit })).token);

const rotationOf = ({ body }, application_id) => ({
  ...body,
  name: uniqueName('rotation'),
  secret_key: 'TAKEN',
  targets: [],
  source: { ...body.source, options: { application_id } },
});

test("an operator of one project cannot choose the server's own authority", async () => {
  const project = await createProject(keyturn);
  const [operator, { id }] = [await operatorOf(project), await addVaultIntegration(keyturn, project)];
  const settings = {
    auth_method: 'managed_identity',
    tenant_id: IDS.contoso,
    vault_url: keyturn.sandbox.urls.vaults['kv-contoso-prod'],
  };
  const attempts = [
    ['POST', `/projects/${project.slug}/integrations`, { type: 'key_vault', name: 'mine', settings }],
    ['POST', `/projects/${project.slug}/integrations/test`, { type: 'key_vault', settings }],
    ['POST', `/integrations/${id}/test`, { settings }],
    ['PATCH', `/integrations/${id}`, { settings }],
  ];
  for (const attempt of attempts) {
    expect((await operator.refused(...attempt)).code, attempt[1]).toBe('permission_denied');
    await keyturn.admin.ok(...attempt);
  }
});

test("nor learn another project's credential by rotating it", async () => {
  const [mine, theirs] = [await createRotation(keyturn), registerApplication(keyturn)];
  await addEntraIntegration(keyturn, await createProject(keyturn), identityOf(theirs));
  const body = rotationOf(mine, theirs.application.id);
  expect((await (await operatorOf(mine.project)).refused('POST', '/rotation/configs', body)).code).toBe(
    'identity_protected',
  );
  await keyturn.admin.post('/rotation/configs', body);
});

test('pointing an integration elsewhere takes the right to read what it delivers', async () => {
  const { vault } = await createRotation(keyturn);
  const clerk = await narrowedTo({ permissions: ['integrations:write'] });
  const { client_secret } = identityOf(keyturn.sandbox.apps.vaultWriter);
  const settings = { client_secret, vault_url: keyturn.sandbox.urls.vaults['kv-contoso-dev'] };
  expect((await clerk.refused('PATCH', `/integrations/${vault.id}`, { settings })).detail).toContain(
    'secrets:read',
  );
  await clerk.patch(`/integrations/${vault.id}`, { settings: { client_secret } });
});

test("a token for one project does not reach its owner's vaults", async () => {
  const client = await narrowedTo({ project: (await createProject(keyturn)).slug });
  const body = { vault_url: keyturn.sandbox.urls.vaults['kv-contoso-prod'], name: 'any' };
  expect((await client.refused('POST', '/azure/vault-secrets/reveal', body)).detail).toContain(
    'azure:browse',
  );
});

test('a privileged lease cannot be had by adding a secret to it, rotating it, or collecting it with less', async () => {
  const [engine, rotation] = [await createEngine(keyturn, 'azure'), await createRotation(keyturn)];
  const generate = ['POST', `${engine.path}/generate`, { role: 'owner' }, { 'idempotency-key': 'once' }];
  const { app_object_id } = await keyturn.admin.ok(...generate);

  const operator = await newcomer(keyturn, ['operator']);
  const addSecret = `/integrations/${rotation.entra.id}/applications/${app_object_id}/secrets`;
  expect((await keyturn.admin.refused('POST', addSecret, { name: 'mine' })).code).toBe('identity_protected');
  expect(
    (await operator.refused('POST', '/rotation/configs', rotationOf(rotation, app_object_id))).code,
  ).toBe('identity_protected');
  const narrow = await narrowedTo({ permissions: ['leases:create'] });
  expect((await narrow.refused(...generate)).detail).toContain('leases:privileged');
});

test('a database that answers in an unknown way fails its own check, and nothing else', async () => {
  // An authentication request of kind 7, for GSSAPI, which the driver's parser throws on.
  const server = createServer((socket) =>
    socket
      .on('error', () => undefined)
      .once('data', () => socket.write(Buffer.from('520000000800000007', 'hex'))),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const settings = {
    host: '127.0.0.1',
    port: server.address().port,
    username: 'a',
    password: 'b',
    ssl_mode: 'disable',
  };
  const { slug } = await createProject(keyturn);
  const { findings } = await keyturn.admin.post(`/projects/${slug}/integrations/test`, {
    type: 'postgres',
    settings,
  });
  expect(findings[0].message).toContain('unreadable response');
});

test('requests whose bodies never arrive take up no room', async () => {
  const sockets = Array.from({ length: 10 }, () => connect(Number(keyturn.environment.PORT), '127.0.0.1'));
  onTestFinished(() => sockets.forEach((socket) => socket.destroy()));
  const head =
    'POST /api/v1/projects HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 9\r\nExpect: 100-continue\r\n\r\n';
  for (const socket of sockets) socket.write(head);
  await Promise.all(sockets.map((socket) => once(socket, 'data')));
  expect((await keyturn.admin.request('GET', '/projects')).status).toBe(200);
});
