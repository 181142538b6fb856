import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { chmodSync, chownSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getCACertificates, setDefaultCACertificates } from 'node:tls';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { findTool } from '../../../scripts/system-tools.ts';
import { bind, failureOf } from '../../../testing/contract.ts';
import { scratchDirectory } from '../../../testing/scratch.ts';
import { querySql } from '../../../testing/sql.ts';
import { testWith } from '../../../testing/test-with.ts';
import { startEmbeddedDatabase } from '../../embedded-database/src/index.ts';
import { createLoopbackCertificate } from '../../sandbox/src/tls.ts';
import { OutboundGuard } from '../src/network/outbound-guard.ts';
import { postgresEngine } from '../src/postgres/engine.ts';
import { postgresConnector } from '../src/postgres/index.ts';
import { runPostgres } from '../src/postgres/postgres-server.ts';

const NOBODY = 65_534;
const [source] = postgresConnector.rotate;
const directory = scratchDirectory();
const inDirectory = (name) => join(directory.path, name);
let server;

// A server of its own, because it needs TLS. Its admin is no superuser, as on Azure.
beforeAll(async () => {
  const certificate = await createLoopbackCertificate();
  chmodSync(directory.path, 0o755);
  for (const [name, pem] of Object.entries(certificate)) {
    writeFileSync(inDirectory(name), pem, { mode: 0o600 });
    if (process.getuid?.() === 0) chownSync(inDirectory(name), NOBODY, NOBODY);
  }
  setDefaultCACertificates([...getCACertificates('default'), readFileSync(inDirectory('ca'), 'utf8')]);
  const settings = {
    fsync: 'off',
    ssl: 'on',
    ssl_cert_file: inDirectory('cert'),
    ssl_key_file: inDirectory('key'),
  };
  server = await startEmbeddedDatabase({ directory: inDirectory('database'), settings });
  await querySql(
    server.url,
    `CREATE ROLE admin LOGIN CREATEROLE PASSWORD 'secret'; GRANT pg_read_all_data TO admin WITH ADMIN OPTION;
     CREATE ROLE stranger LOGIN; CREATE TABLE orders (id serial);
     SET ROLE admin; CREATE ROLE app LOGIN; CREATE ROLE lapsed LOGIN VALID UNTIL '2020-01-01'; CREATE ROLE promoted LOGIN;
     CREATE ROLE builders; CREATE ROLE keeper;
     RESET ROLE; ALTER ROLE promoted SUPERUSER; GRANT CREATE ON SCHEMA public TO builders`,
  );
  await querySql(server.url, 'CREATE DATABASE private');
  await querySql(
    server.url,
    'REVOKE CONNECT ON DATABASE private FROM PUBLIC; GRANT CONNECT ON DATABASE private TO admin',
  );
});
afterAll(async () => {
  await server?.stop();
  directory.remove();
});

const connect = (changes) => ({
  network: { guard: new OutboundGuard(['127.0.0.1/32']) },
  settings: postgresConnector.schema.parse({
    host: '127.0.0.1',
    port: server.port,
    username: 'admin',
    password: 'secret',
    ...changes,
  }),
});
const allRoles = () => querySql(server.url, 'SELECT rolname, rolpassword FROM pg_authid ORDER BY 1');
const checkRole = (definition, changes) =>
  postgresEngine.check(connect(changes), [{ name: 'tried', definition }]);

function psql(url, sql, env) {
  const options = { encoding: 'utf8', env: { PATH: process.env.PATH, HOME: directory.path, ...env } };
  const { stdout, stderr } = spawnSync(findTool('psql'), [url, '-XAtc', sql], options);
  return (stdout || stderr).trim();
}

async function rotated(changes) {
  const binding = bind(connect(changes), source, { username: 'app' });
  return (await source.create(binding, source.draft(binding.options))).value;
}

async function leased(role) {
  const lease = {
    ...connect(),
    name: `keyturn-${randomUUID()}`,
    role,
    password: 'leased',
    limit: new Date(Date.now() + 600_000),
  };
  await postgresEngine.issue[0].perform(lease, { repeated: false });
  return postgresEngine.credential(lease);
}

testWith('psql')('psql logs in over TLS with the default URL of a rotation and of a lease', async () => {
  const isEncrypted = 'SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()';
  expect(psql(await rotated(), isEncrypted)).toBe('t');
  expect(psql((await leased({ member_of: ['pg_read_all_data'] })).connection_uri, isEncrypted)).toBe('t');
  const strict = await rotated({ published_ssl_mode: 'verify-full' });
  expect(psql(strict, isEncrypted)).toContain('root certificate file');
  expect(psql(strict, isEncrypted, { PGSSLROOTCERT: inDirectory('ca') })).toBe('t');
});

test.each([
  [{}, '?sslmode=require'],
  [{ published_ssl_mode: 'verify-full-system' }, '?sslmode=verify-full&sslrootcert=system'],
  [{ ssl_mode: 'disable' }, '?sslmode=disable'],
])('%o publishes %s', async (changes, query) => {
  expect(new URL(await rotated(changes)).search).toBe(query);
});

test.each([
  [{ username: 'app' }, 'no failure'],
  [{ username: 'stranger' }, 'refused account_not_found'],
  [{ username: 'promoted' }, 'refused account_not_found'],
  [{ username: 'app', standby_username: 'lapsed' }, 'refused account_expired'],
  [{ username: 'app', database: 'private' }, 'refused postgres_permission_missing'],
])('inspecting %o changes nothing, and gives: %s', async (options, expected) => {
  const before = await allRoles();
  expect(await failureOf(source.inspect(bind(connect(), source, options)))).toBe(expected);
  expect(await allRoles()).toEqual(before);
});

test('the connection test names the roles that the admin cannot rotate', async () => {
  expect(await postgresConnector.check(connect())).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('stranger') },
  ]);
});

test("the engine's test finds that readWrite cannot be granted, and its fix gives a role that writes", async () => {
  const before = await allRoles();
  const [finding, ...others] = await postgresEngine.check(connect(), postgresEngine.defaultRoles);
  expect([finding.code, others]).toEqual(['postgres_role_not_grantable', []]);
  expect(finding.message).toMatch(/^Role readWrite: .*pg_write_all_data/);
  expect(await allRoles()).toEqual(before);
  expect(await failureOf(leased({ member_of: ['pg_write_all_data'] }))).toBe(
    'refused postgres_role_not_grantable',
  );

  const [, asAdmin, , asOwner] = finding.fix.split('`');
  await runPostgres(connect(), 'postgres', asAdmin);
  await querySql(server.url, asOwner);
  const role = { member_of: ['lease_read_write'] };
  expect(await checkRole(role)).toEqual([]);
  const insert = 'INSERT INTO public.orders DEFAULT VALUES RETURNING id';
  expect(await runPostgres(connect(), 'postgres', insert, await leased(role))).toEqual([{ id: 1 }]);
});

test.each([
  [{ member_of: ['typo'] }, {}, /"typo" does not exist/],
  [{ member_of: ['builders'], heir: 'stranger' }, {}, /permission denied to grant role "stranger"/],
  [{ member_of: ['builders'], heir: 'keeper' }, {}, /keeper may not own objects in the schema public/],
  [{ member_of: ['builders'] }, { database: 'private' }, /may not connect/],
])("the engine's test finds what is wrong with %o %o", async (role, changes, message) => {
  expect(await checkRole(role, changes)).toMatchObject([{ message: expect.stringMatching(message) }]);
});
