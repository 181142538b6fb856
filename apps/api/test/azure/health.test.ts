import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../../../testing/ports.ts';
import { startRedis } from '../../../../testing/redis.ts';
import { testWith } from '../../../../testing/test-with.ts';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();
const vault = () => ({ KEYTURN_HEALTH_VAULT_URL: keyturn.sandbox.urls.vaults['kv-contoso-prod'] });

testWith('redis-server')('components that are configured and answer are up', async () => {
  const redis = await startRedis();
  onTestFinished(() => redis.stop());
  await keyturn.restart({ ...vault(), REDIS_URL: redis.url });
  await expect
    .poll(() => keyturn.anonymous.get('/health'))
    .toMatchObject({ status: 'ok', components: { database: 'up', redis: 'up', key_vault: 'up' } });
});

test('without Redis and Key Vault the server stays in service, and tells no detail', async () => {
  await keyturn.restart({ ...vault(), REDIS_URL: `redis://:hunter2@127.0.0.1:${await freePort()}` });
  keyturn.sandbox.faults.add({ path: '/secrets/', status: 503, times: 99 });
  expect(await keyturn.anonymous.get('/health')).toEqual({
    status: 'degraded',
    version: expect.any(String),
    components: { database: 'up', redis: 'down', key_vault: 'down' },
  });
  expect(keyturn.logs.join('')).not.toContain('hunter2');
});
