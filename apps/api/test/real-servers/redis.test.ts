import { Redis } from 'ioredis';
import { expect, onTestFinished } from 'vitest';
import { createLoopbackCertificate } from '../../../../libs/sandbox/src/tls.ts';
import { Client } from '../../../../testing/client.ts';
import { freePort } from '../../../../testing/ports.ts';
import { startRedis } from '../../../../testing/redis.ts';
import { serverDirectory } from '../../../../testing/test-servers.ts';
import { testWith } from '../../../../testing/test-with.ts';
import { useKeyturn } from '../support/keyturn.ts';

const test = testWith('redis-server');

const LIMIT = 20;
const keyturn = useKeyturn({
  settings: { KEYTURN_TRUSTED_PROXIES: '127.0.0.1', KEYTURN_ANONYMOUS_RATE_LIMIT: String(LIMIT) },
});

async function redisWith(options) {
  const redis = await startRedis(undefined, options);
  onTestFinished(() => redis.stop());
  return redis;
}

const redisHealth = async () => (await keyturn.anonymous.get('/health')).components.redis;

test('with TLS, a private CA and a password, two servers share one limit', async () => {
  const certificate = await createLoopbackCertificate();
  const { port } = await redisWith({ certificate, settings: { requirepass: 'p@ss=' } });
  const REDIS_URL = `rediss://:p%40ss%3D@localhost:${port}`;
  await keyturn.restart({ REDIS_URL });
  expect(await redisHealth()).toBe('down');
  expect(keyturn.logs.join('')).toContain('UNABLE_TO_VERIFY_LEAF_SIGNATURE');

  const directory = serverDirectory();
  onTestFinished(directory.remove);
  const trusting = { REDIS_URL, KEYTURN_CA_FILE: directory.write('ca.pem', certificate.ca) };
  await keyturn.restart(trusting);
  expect(await redisHealth()).toBe('up');
  await using replica = await keyturn.replica(trusting);
  const clients = [keyturn.url, replica.admin.url].map((url) => new Client(url, 'wrong'));
  const statuses = [];
  for (let count = 0; count < 2 * LIMIT; count++) {
    const headers = { 'x-forwarded-for': '192.0.2.1' };
    statuses.push((await clients[count % 2].request('GET', '/auth/me', undefined, headers)).status);
  }
  expect(statuses.filter((status) => status === 401)).toHaveLength(LIMIT);
});

test('in cluster mode, health is degraded and the log says what to use', async () => {
  const nodes = [];
  for (const slots of [
    [0, 8191],
    [8192, 16_383],
  ]) {
    const busPort = await freePort();
    const { port, url } = await redisWith({
      settings: { 'cluster-enabled': 'yes', 'cluster-port': busPort },
    });
    const client = new Redis(url);
    onTestFinished(() => client.disconnect());
    await client.cluster('ADDSLOTSRANGE', ...slots);
    await nodes[0]?.client.cluster('MEET', '127.0.0.1', port, busPort);
    nodes.push({ client, url });
  }
  for (const { client } of nodes)
    await expect.poll(() => client.cluster('INFO')).toContain('cluster_state:ok');

  for (const { url } of nodes) {
    keyturn.logs.length = 0;
    await keyturn.restart({ REDIS_URL: url });
    expect(await keyturn.anonymous.get('/health')).toMatchObject({
      status: 'degraded',
      components: { redis: 'down' },
    });
    expect(keyturn.logs.join('')).toContain('Redis runs in cluster mode');
    expect((await keyturn.admin.request('GET', '/projects')).status).toBe(200);
  }
});

test('a Redis that responds but cannot store anything is down', async () => {
  await keyturn.restart({ REDIS_URL: (await redisWith({ settings: { maxmemory: 1 } })).url });
  expect(await redisHealth()).toBe('down');
  expect(keyturn.logs.join('')).toContain('OOM');
});
