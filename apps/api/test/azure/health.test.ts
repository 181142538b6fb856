import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../../../testing/ports.ts';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();
const vault = () => ({ KEYTURN_HEALTH_VAULT_URL: keyturn.sandbox.urls.vaults['kv-contoso-prod'] });

/** Answers each command as a Redis that knows only PING would. */
async function startRedis() {
  const server = createServer((socket) => {
    socket.on('error', () => undefined);
    socket.on('data', (chunk) => {
      for (const [, command] of String(chunk).matchAll(/\*\d+\r\n\$\d+\r\n(\w+)/g)) {
        const answers = { ping: '+PONG\r\n', info: '$9\r\nloading:0\r\n' };
        socket.write(answers[command.toLowerCase()] ?? `-ERR unknown command '${command}'\r\n`);
      }
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `redis://127.0.0.1:${server.address().port}`;
}

test('components that are configured and answer are up', async () => {
  await keyturn.restart({ ...vault(), REDIS_URL: await startRedis() });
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
