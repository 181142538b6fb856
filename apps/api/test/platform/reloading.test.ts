import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { launch } from '../../../../testing/demo.ts';
import { scratchDirectory } from '../../../../testing/scratch.ts';
import { createProject, secretPath, uniqueName } from '../support/fixtures.ts';
import { querySql, useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();
const folder = scratchDirectory();
const [blue, green, copy] = ['blue', 'green', 'copy'].map(uniqueName);
let server, path;

const urlWith = (changes) => Object.assign(new URL(keyturn.environment.DATABASE_URL), changes).href;

function setDatabaseUrl(changes) {
  writeFileSync(join(folder.path, 'next'), urlWith(changes));
  renameSync(join(folder.path, 'next'), join(folder.path, 'DATABASE_URL'));
}

/** The server's verdict on a changed DATABASE_URL, from its log. */
async function change(changes) {
  server.output = '';
  setDatabaseUrl(changes);
  const verdict = () => server.output.split('\n').find((line) => line.includes('The changed settings'));
  await expect.poll(verdict).toBeDefined();
  return verdict();
}

beforeAll(async () => {
  path = secretPath(await createProject(keyturn), 'KEY');
  await keyturn.admin.put(path, { value: 'before the copy' });
  await keyturn.stopServer();
  const original = new URL(keyturn.environment.DATABASE_URL).pathname.slice(1);
  await querySql(inject('databaseUrl'), `CREATE DATABASE "${copy}" TEMPLATE ${original}`);
  await keyturn.sql(
    `CREATE ROLE "${blue}" LOGIN SUPERUSER PASSWORD 'one'; CREATE ROLE "${green}" LOGIN SUPERUSER PASSWORD 'one'`,
  );

  setDatabaseUrl({ username: blue, password: 'one' });
  server = launch('apps/api/dist/bundle/server.js', [], {
    ...keyturn.environment,
    DATABASE_URL: '',
    KEYTURN_SETTINGS_DIR: folder.path,
  });
  await server.printed('Keyturn is ready');
  await keyturn.admin.put(path, { value: 'after the copy' });
});
afterAll(async () => {
  server?.child.kill('SIGKILL');
  await server?.exited;
  folder.remove();
});

// Only Linux lets the new server share the port with the old one.
const onLinux = test.runIf(process.platform === 'linux');
const value = async () => (await keyturn.admin.get(path)).value;

onLinux('a running server does not switch to a copy of its database, and logs why', async () => {
  expect(await change({ username: blue, password: 'one', pathname: `/${copy}` })).toContain(
    `${copy}, which is not the database that this server uses`,
  );
  expect(await value()).toBe('after the copy');
});

onLinux('it follows the other account, at another address of the same database', async () => {
  expect(await change({ username: green, password: 'one', hostname: 'localhost' })).toContain('are in use');
  expect(await value()).toBe('after the copy');
});

onLinux('once locked out, it still refuses the copy, and follows its new password', async () => {
  await keyturn.sql(`ALTER ROLE "${green}" PASSWORD 'two'`);
  await keyturn.sql('SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = $1', [green]);
  const login = { username: green, password: 'two', hostname: 'localhost' };
  expect(await change({ ...login, pathname: `/${copy}` })).toContain('cannot reach its own database');
  expect(await change(login)).toContain('are in use');
  expect(await value()).toBe('after the copy');
});
