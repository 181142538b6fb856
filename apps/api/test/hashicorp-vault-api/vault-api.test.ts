import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import nodeVault from 'node-vault';
import { beforeAll, expect, test } from 'vitest';
import { createProject, secretPath, uniqueName } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';

// Low, so that a LIST request that was never counted as finished would soon be noticed.
const keyturn = useKeyturn({ settings: { KEYTURN_MAX_REQUESTS: '3' } });
const subject = 'system:serviceaccount:payments:external-secrets';
let slug, vault, machine;

const clientWith = (token, options) => nodeVault({ endpoint: keyturn.url, token, ...options });
const mint = (who = subject) => keyturn.sandbox.cluster.mint(who, { audience: 'keyturn' });
const status = (statusCode) => ({ response: { statusCode, body: { errors: [expect.any(String)] } } });

beforeAll(async () => {
  const { admin, sandbox } = keyturn;
  const project = await createProject(keyturn);
  ({ slug } = project);
  await createProject(keyturn);
  await admin.put(secretPath(project, 'DB_URL'), { value: 'old' });
  await admin.put(secretPath(project, 'DB_URL'), { value: 'new', tags: ['team=cards'] });
  await admin.put(secretPath(project, '__proto__'), { value: '007' });
  await admin.put(secretPath(project, 'ELSEWHERE', 'dev'), { value: 'dev' });

  machine = await admin.post('/access/machines', { name: uniqueName('eso') });
  await admin.post('/access/assignments', {
    principal_id: machine.id,
    role: 'developer',
    project: slug,
    environment: 'prod',
  });
  await admin.post(`/access/machines/${machine.id}/federations`, {
    issuer: sandbox.cluster.url,
    audience: 'keyturn',
    subject,
  });
  vault = clientWith();
  await vault.kubernetesLogin({ mount_point: 'kubernetes', role: 'contoso', jwt: await mint() });
});

test('node-vault reads an environment, a secret and an earlier version, and each read is audited', async () => {
  const { data } = await vault.read(`secret/data/${slug}/prod`);
  expect(Object.entries(data.data)).toEqual([
    ['DB_URL', 'new'],
    ['__proto__', '007'],
  ]);
  expect((await vault.read(`secret/data/${slug}/prod/DB_URL`)).data).toMatchObject({
    data: { value: 'new' },
    metadata: { version: 2 },
  });
  expect((await vault.read(`secret/data/${slug}/prod/DB_URL?version=1`)).data.data).toEqual({ value: 'old' });

  const events = await keyturn.admin.get(`/audit-logs?actor=${machine.name}&limit=3`);
  expect(events.data.map(({ action }) => action)).toEqual([
    'secret.revealed',
    'secret.revealed',
    'environment.revealed',
  ]);
});

test('metadata has versions and tags, and no value', async () => {
  const { data } = await vault.read(`secret/metadata/${slug}/prod/DB_URL`);
  expect(data).toMatchObject({
    current_version: 2,
    custom_metadata: { team: 'cards' },
    versions: { 1: { destroyed: false } },
  });
  expect(JSON.stringify(data)).not.toContain('"new"');
  expect((await vault.read(`secret/metadata/${slug}/prod`)).data.custom_metadata).toEqual({});
  expect((await vault.read(`sys/internal/ui/mounts/secret/${slug}/prod`)).data.options).toEqual({
    version: '2',
  });
});

test.each([false, true])(
  'lists only what the caller may see (noCustomHTTPVerbs: %s)',
  async (noCustomHTTPVerbs) => {
    const list = async (path) =>
      (await clientWith(vault.token, { noCustomHTTPVerbs }).list(`secret/metadata/${path}`)).data.keys;
    expect(await list('')).toEqual([`${slug}/`]);
    expect(await list(`${slug}/`)).toEqual(['prod', 'prod/']);
    expect(await list(`${slug}/prod`)).toEqual(['DB_URL', '__proto__']);
    await expect(list(`${slug}/dev`)).rejects.toMatchObject(status(403));
  },
);

test('LIST may arrive in pieces, and other unknown methods are still refused', async () => {
  async function send(...pieces) {
    const socket = connect({ host: '127.0.0.1', port: Number(keyturn.environment.PORT), noDelay: true });
    for (const piece of pieces) {
      await new Promise((resolve) => socket.write(piece, resolve));
      await nextTurn().then(nextTurn);
    }
    return text(socket);
  }
  expect(
    await send('LIST /v1/secret/metadata HTTP/1.1\r\nHost: x\r\n', `X-Vault-Token: ${vault.token}\r\n\r\n`),
  ).toContain(`"${slug}/"`);
  expect(await send('LIST /api/v1/projects HTTP/1.1\r\nHost: x\r\n\r\n')).toMatch(/^HTTP\/1.1 400/);
  expect(await send('SHOUT /v1/secret/metadata HTTP/1.1\r\nHost: x\r\n\r\n')).toMatch(/^HTTP\/1.1 400/);
});

test("refusals come in Vault's form, and a denial is audited", async () => {
  await expect(vault.read(`secret/data/${slug}/dev`)).rejects.toMatchObject(status(403));
  const [event] = (await keyturn.admin.get('/audit-logs?outcome=denied&limit=1')).data;
  expect(event.target.name).toBe(`GET /v1/secret/data/${slug}/dev`);
  await expect(vault.read(`secret/data/${slug}/prod/ABSENT`)).rejects.toMatchObject(status(404));
  await expect(vault.write(`secret/data/${slug}/prod`, { data: {} })).rejects.toMatchObject(status(405));
  await expect(clientWith('wrong').read(`secret/data/${slug}/prod`)).rejects.toThrow(/^permission denied/);
  await expect(
    clientWith().jwtLogin({ role: 'contoso', jwt: await mint('someone else') }),
  ).rejects.toMatchObject(status(403));
});

test("answers External Secrets Operator's calls, from login to revoke-self", async () => {
  // Bytes, so that no content type is sent.
  const body = Buffer.from(JSON.stringify({ role: 'contoso', jwt: await mint() }));
  const { auth } = await (
    await fetch(`${keyturn.url}/v1/auth/kubernetes/login`, { method: 'PUT', body })
  ).json();
  const client = clientWith(auth.client_token);
  const { data } = await client.tokenLookupSelf();
  expect(data).toMatchObject({
    type: 'service',
    policies: ['developer'],
    expire_time: expect.stringMatching(/^\d{4}-.*Z$/),
  });
  expect(Number.isInteger(data.ttl) && data.ttl >= 60).toBe(true);
  expect(await client.health()).toMatchObject({ initialized: true, sealed: false });

  const headers = { 'x-vault-token': auth.client_token };
  expect((await fetch(`${keyturn.url}/v1/auth/token/revoke-self`, { method: 'PUT', headers })).status).toBe(
    204,
  );
  await expect(client.tokenLookupSelf()).rejects.toMatchObject(status(403));
  await vault.tokenRevokeSelf();
  await expect(vault.read(`secret/data/${slug}/prod`)).rejects.toMatchObject(status(403));
});
