import { setTimeout as sleep } from 'node:timers/promises';
import { Browser } from '@keyturn/sandbox';
import { afterAll, beforeAll, expect } from 'vitest';
import { statusOf } from '../../../../testing/client.ts';
import { startRedis } from '../../../../testing/redis.ts';
import { Replicas } from '../../../../testing/replicas.ts';
import { testWith } from '../../../../testing/test-with.ts';
import { querySql } from '../support/keyturn.ts';
import { createProject, createRotation, secretPath } from '../support/fixtures.ts';

const test = testWith('redis-server');

const ANONYMOUS_LIMIT = 30;
const replicas = new Replicas();
let first, second, project;

beforeAll(async () => {
  await replicas.start(2, {
    KEYTURN_ANONYMOUS_RATE_LIMIT: String(ANONYMOUS_LIMIT),
    KEYTURN_VERIFY_INTERVAL_MS: '0',
    KEYTURN_TRUSTED_PROXIES: '127.0.0.1',
    KEYTURN_API_RATE_LIMIT: '100000',
  });
  [first, second] = replicas.servers.map((server) => server.as(replicas.token));
  project = await createProject(replicas);
});
afterAll(() => replicas.stop());

/** How many wrong tokens from one address are let through to a 401, when sent to each replica in turn. */
async function wrongTokensAllowed(address) {
  let allowed = 0;
  for (let attempt = 0; attempt < 3 * ANONYMOUS_LIMIT; attempt++) {
    const client = replicas.servers[attempt % 2].as('wrong');
    if ((await client.request('GET', '/auth/me', undefined, { 'x-forwarded-for': address })).status === 401)
      allowed++;
  }
  return allowed;
}

async function expectFreshReads(key) {
  for (let round = 0; round < 20; round++) {
    const [writer, reader] = round % 2 ? [first, second] : [second, first];
    await writer.put(secretPath(project, key), { value: `value ${round}` });
    expect((await reader.get(secretPath(project, key))).value).toBe(`value ${round}`);
  }
}

test('a sign-in begun on one replica finishes on the other', async () => {
  const browser = new Browser();
  const follow = async (url) => (await browser.request(url)).headers.get('location');
  const callback = await follow(
    await follow(`${second.url}/api/v1/auth/sso/entra/login?login_hint=viewer@contoso.example`),
  );
  expect(callback.startsWith(first.url)).toBe(true);
  await browser.request(callback);
  expect((await browser.request(`${second.url}/api/v1/azure/user-permissions-summary`)).status).toBe(200);
});

test('a read after a write is never stale, and the audit chain stays whole', async () => {
  await Promise.all(['A', 'B', 'C'].map(expectFreshReads));
  expect(await second.get('/audit-logs/verify')).toMatchObject({ valid: true });
});

test('an environment that is made again on one is the new one on the other', async () => {
  const environments = `/projects/${project.slug}/environments`;
  await second.get(`${environments}/staging/secrets`);
  await first.delete(`${environments}/staging`);
  await first.post(environments, { slug: 'staging' });
  await first.put(secretPath(project, 'KEY', 'staging'), { value: 'anew' });
  expect((await second.get(secretPath(project, 'KEY', 'staging'))).value).toBe('anew');
});

test('a schedule fires once', async () => {
  const ids = [];
  while (ids.length < 4)
    ids.push(
      (await createRotation(replicas, { schedule: { type: 'interval', every_seconds: 86_400 } })).config.id,
    );
  await querySql(replicas.database.url, 'UPDATE rotation_configs SET next_run_at = now()');
  const runsOf = async (id) =>
    (await first.get(`/rotation/configs/${id}/executions`)).data.map(({ status }) => status);
  await expect.poll(() => Promise.all(ids.map(runsOf))).toEqual(ids.map(() => ['completed']));
  expect(
    await querySql(replicas.database.url, 'SELECT FROM rotation_configs WHERE next_run_at <= now()'),
  ).toEqual([]);
});

test('a second after a role or a token is revoked on one, it works on neither', async () => {
  const machine = await first.post('/access/machines', { name: 'revoked' });
  const assignment = await first.post('/access/assignments', { principal_id: machine.id, role: 'viewer' });
  const { id, token } = await first.post(`/access/machines/${machine.id}/tokens`, { name: 'revoked' });
  const elsewhere = replicas.servers[1].as(token);
  expect(await statusOf(elsewhere, '/projects')).toBe(200);

  for (const [path, status] of [
    [`/access/assignments/${assignment.id}`, 403],
    [`/tokens/${id}`, 401],
  ]) {
    await first.delete(path);
    await sleep(1000);
    expect(await statusOf(elsewhere, '/projects')).toBe(status);
  }
});

test('rate limits are shared, hold for each replica alone while Redis is away, and are shared again after', async () => {
  expect(await wrongTokensAllowed('192.0.2.1')).toBe(ANONYMOUS_LIMIT);

  replicas.redis.child.kill('SIGSTOP');
  await expectFreshReads('WHILE_REDIS_HANGS');
  await replicas.redis.stop();
  expect(await wrongTokensAllowed('192.0.2.2')).toBe(2 * ANONYMOUS_LIMIT);
  expect(await first.get('/health')).toMatchObject({ status: 'degraded', components: { redis: 'down' } });

  replicas.redis = await startRedis(replicas.redis.port);
  for (const client of [first, second])
    await expect.poll(() => client.get('/health')).toMatchObject({ status: 'ok' });
  expect(await wrongTokensAllowed('192.0.2.3')).toBe(ANONYMOUS_LIMIT);
});

test('without PostgreSQL requests get 503, and service resumes by itself', async () => {
  const path = secretPath(project, 'KEPT');
  await first.put(path, { value: 'kept' });
  await replicas.database.stop();
  for (const client of [first, second]) {
    const { status, headers, body } = await client.request('GET', path);
    expect([status, body.code, headers.get('retry-after')]).toEqual([503, 'database_unavailable', '2']);
    expect([await statusOf(client, '/health'), await statusOf(client, '/health/live')]).toEqual([503, 200]);
  }
  await replicas.startDatabase();
  for (const client of [first, second])
    await expect.poll(async () => (await client.request('GET', path)).body.value).toBe('kept');
});

test('a rolling restart under load fails no request and loses no acknowledged write', async () => {
  let inService = [first, second];
  const written = new Map();
  const state = { restarting: true };
  async function keepWriting(key) {
    for (let count = 1; state.restarting && count <= 2000; count++) {
      const { version } = await inService[count % inService.length].put(secretPath(project, key), {
        value: String(count),
      });
      written.set(key, { value: String(count), version });
      await sleep(20);
    }
  }
  async function restartEach() {
    try {
      for (const [index, server] of replicas.servers.entries()) {
        inService = [[second], [first]][index];
        expect(await server.stop()).toBe(0);
        await server.start();
        inService = [first, second];
        await sleep(200);
      }
    } finally {
      state.restarting = false;
    }
  }
  await Promise.all([restartEach(), ...['W', 'X', 'Y', 'Z'].map(keepWriting)]);

  expect(written.size).toBe(4);
  for (const [key, last] of written) {
    expect(last.version).toBe(Number(last.value));
    expect(await first.get(secretPath(project, key))).toMatchObject(last);
  }
});

test('metrics count requests and outside calls, on their own port alone', async () => {
  await replicas.signIn('operator@contoso.example');
  await first.get('/azure/user-permissions-summary');
  const metrics = await (
    await fetch(`http://127.0.0.1:${replicas.servers[0].environment.KEYTURN_METRICS_PORT}/metrics`)
  ).text();
  expect(metrics).toMatch(
    /_count\{method="GET",route="\/api\/v1\/azure\/user-permissions-summary",status="200"\} 1\n/,
  );
  for (const service of ['entra', 'arm'])
    expect(metrics).toContain(`keyturn_outside_calls_total{service="${service}",status="200"}`);
  expect(await (await fetch(`${first.url}/metrics`)).text()).not.toContain('keyturn_http');
});
