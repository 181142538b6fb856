import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Demo, launch } from '../../../testing/demo.ts';
import { freePort } from '../../../testing/ports.ts';

const SECRET = '/projects/payments/environments/prod/secrets/AZURE_CLIENT_SECRET';
const demo = new Demo();
beforeAll(async () => {
  await demo.start();
});
afterAll(() => demo.remove());

const databasePid = () =>
  parseInt(readFileSync(join(demo.directory.path, 'database/data/postmaster.pid'), 'utf8'));

async function killEverythingButTheDatabase() {
  process.kill(-demo.process.child.pid, 'SIGKILL');
  await demo.process.exited;
}

test('it says that it started the sandbox, and writes demo.json for its owner alone', async () => {
  expect(demo.process.output).toContain('the sandbox simulates Azure');
  expect(statSync(join(demo.directory.path, 'demo.json')).mode & 0o777).toBe(0o600);
  expect(await demo.api('GET', '/auth/me')).toMatchObject({
    organization: { slug: 'contoso' },
    roles: ['admin'],
  });
});

test('a taken port or data directory gets one line', async () => {
  const second = async (port) => {
    const launched = launch('apps/demo/dist/main.js', [
      '--port',
      String(port),
      '--data-dir',
      demo.directory.path,
    ]);
    expect(await launched.exited).toBe(1);
    return launched.output;
  };
  expect(await second(demo.port)).toMatch(/^Keyturn cannot start. Port \d+ is already in use.*\n$/);
  expect(await second(await freePort())).toMatch(/^Keyturn cannot start. Another demo is using.*\n$/);
});

test('a rotation that is cut off by kill -9 finishes after the next start', async () => {
  const config = (await demo.api('GET', '/rotation/configs')).data.find(
    ({ name }) => name === 'payments-api',
  );
  const { execution_id } = await demo.api('POST', `/rotation/configs/${config.id}/trigger`);
  const run = () => demo.api('GET', `/rotation/executions/${execution_id}`);
  await expect.poll(async () => (await run()).steps[0].status).toBe('completed');

  await killEverythingButTheDatabase();
  await demo.start();
  await expect.poll(async () => (await run()).status).toBe('completed');
  const state = await (await fetch(`${demo.ready.sandbox.control_url}/state`)).json();
  expect(state.vaults['kv-contoso-prod']['payments-api-client-secret']).toBe(
    (await demo.api('GET', SECRET)).value,
  );
  expect(
    state.applications.find(({ displayName }) => displayName === 'payments-api').passwordCredentials,
  ).toHaveLength(2);
});

test('it recovers when the database is killed too, and SIGTERM stops all of it', async () => {
  const before = await demo.api('GET', SECRET);
  process.kill(-databasePid(), 'SIGKILL');
  await killEverythingButTheDatabase();
  await demo.start();
  expect(await demo.api('GET', SECRET)).toEqual(before);

  expect(await demo.stop()).toBe(0);
  expect(databasePid).toThrow(/ENOENT/);
  await expect(fetch(demo.url)).rejects.toThrow('fetch failed');
});
