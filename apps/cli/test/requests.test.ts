import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { identityOf, startTestSandbox } from '../../../testing/sandbox.ts';
import { Machine } from './support/machine.ts';

const SCOPE = 'https://graph.microsoft.com/.default';
const AUTH = { authProvider: 'entra', authScope: SCOPE };

let sandbox;
beforeAll(async () => void (sandbox = await startTestSandbox()));
afterAll(() => sandbox.stop());

function pipeline() {
  const { tenant_id, client_id, client_secret } = identityOf(sandbox.apps.management);
  return new Machine(sandbox, {
    AZURE_TENANT_ID: tenant_id,
    AZURE_CLIENT_ID: client_id,
    AZURE_CLIENT_SECRET: client_secret,
  });
}

/** A service that notes what it is sent. `answer` gives a status and headers. */
async function service(answer = () => [200]) {
  const seen = [];
  const server = createServer((request, response) => {
    void text(request).then((body) => {
      seen.push({ method: request.method, path: request.url, token: request.headers.authorization, body });
      response.writeHead(...answer(request.url, seen.length)).end();
    });
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, seen };
}

const FILE = `
inputs:
  graph:
  me: { claim: appid, authProvider: entra, authScope: "${SCOPE}" }
requests:
  - name: myself
    url: \${graph}/v1.0/applications?$filter=appId eq '\${me}'
    timeout: 2m
    authProvider: entra
    authScope: ${SCOPE}
`;

test('render acquires nothing, and run puts in the token and the claim', async () => {
  const machine = pipeline();
  const flags = `${machine.write('requests.yaml', FILE)} -i graph=${sandbox.urls.graph}`;
  expect(await machine.json(`requests render ${flags}`)).toMatchObject({
    claims: [{ input: 'me', claim: 'appid' }],
    requests: [
      { url: expect.stringContaining('${me}'), auth: { id: `entra ${SCOPE}`, min_valid_for_seconds: 180 } },
    ],
  });
  expect(readdirSync(machine.home)).toEqual(['requests.yaml']);

  const found = [{ status: 200, body: { value: [{ displayName: 'keyturn-management' }] } }];
  expect(await machine.json(`requests run ${flags}`)).toMatchObject(found);

  const { access_token } = await sandbox.requestToken(
    sandbox.apps.management,
    sandbox.apps.management.clientSecret,
  );
  const executor = new Machine(sandbox);
  const supply = (tokens) => ({ input: JSON.stringify(tokens) });
  expect(
    await executor.json(`requests run ${flags} --tokens -`, supply({ [`entra ${SCOPE}`]: access_token })),
  ).toMatchObject(found);
  const expires_at = new Date(Date.now() + 179_000).toISOString();
  await executor.fails(
    `requests run ${flags} --tokens -`,
    3,
    /valid for at least 180 seconds/,
    supply({ [`entra ${SCOPE}`]: { access_token, expires_at } }),
  );
});

test('a 401 is retried once with a fresh token, and a second one stops the run', async () => {
  const { url, seen } = await service((_path, count) => [count === 2 ? 200 : 401]);
  const requests = ['first', 'second', 'third'].map((name) => ({
    name,
    method: 'post',
    url: `${url}/${name}`,
    json: { n: 1 },
    ...AUTH,
  }));
  const { stdout } = await pipeline().fails('requests run - -o json', 3, /second returned HTTP 401/, {
    input: JSON.stringify({ requests }),
  });
  expect(JSON.parse(stdout).map(({ status }) => status)).toEqual([200, 401]);
  expect(seen.map(({ path, body }) => path + body)).toEqual([
    '/first{"n":1}',
    '/first{"n":1}',
    '/second{"n":1}',
    '/second{"n":1}',
  ]);
  expect(new Set(seen.map(({ token }) => token)).size).toBe(3);
});

test('a token follows a redirect within its origin, and never after leaving it', async () => {
  const other = await service(() => [302, { location: `${own.url}/back` }]);
  const own = await service(
    (path) =>
      ({ '/': [307, { location: '/moved' }], '/moved': [303, { location: other.url }] })[path] ?? [401],
  );
  const input = JSON.stringify({
    requests: [{ name: 'hop', method: 'PUT', url: own.url, body: 'text', ...AUTH }],
  });
  await pipeline().fails('requests run -', 3, /401/, { input });
  expect([...own.seen, ...other.seen]).toEqual([
    { method: 'PUT', path: '/', body: 'text', token: expect.stringMatching(/^Bearer ey/) },
    { method: 'PUT', path: '/moved', body: 'text', token: own.seen[0].token },
    { method: 'GET', path: '/back', body: '', token: undefined },
    { method: 'GET', path: '/', body: '', token: undefined },
  ]);
});

test('a cached token that would not outlast the timeout by a minute is replaced', async () => {
  const { url, seen } = await service();
  const {
    urls,
    oauth2: { policy },
  } = sandbox.identity;
  policy.lifetimeSeconds = 659;
  const corp = {
    flow: 'client-credentials',
    clientId: 'sandbox-service',
    clientSecretEnv: 'SECRET',
    tokenUrl: `${urls.oauth2}/token`,
    registry: new URL(url).host,
  };
  const machine = new Machine(sandbox, { SECRET: 'sandbox: secret' }).configure({ handlers: { corp } });
  const cached = `Bearer ${(await machine.json('auth token corp')).access_token}`;
  policy.lifetimeSeconds = 3600;

  const requests = ['1m', '10m'].map((timeout) => ({ name: timeout, url, timeout, authProvider: 'auto' }));
  await machine.ok('requests run -', { input: JSON.stringify({ requests }) });
  expect(seen.map(({ token }) => token === cached)).toEqual([true, false]);
});
