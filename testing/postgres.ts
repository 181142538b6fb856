import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { createLoopbackCertificate } from '../libs/sandbox/src/tls.ts';
import { findTool } from '../scripts/system-tools.ts';
import { freePort } from './ports.ts';
import { querySql } from './sql.ts';
import { serverDirectory, startTestServer, UNPRIVILEGED } from './test-servers.ts';

const run = promisify(execFile);

/** The password of every role that the tests create. */
export const PASSWORD = 'only-for-tests';

/**
 * The system's PostgreSQL, set up as Azure runs it: it accepts only TLS, and its `admin` is no superuser.
 * A private CA signed its certificate.
 */
export async function startManagedPostgres() {
  const [directory, port, certificate] = [
    serverDirectory(),
    await freePort(),
    await createLoopbackCertificate(),
  ];
  const caFile = directory.write('ca.pem', certificate.ca);
  const initdb = ['data', '--no-sync', '--encoding=UTF8', '--locale=C', '--username=postgres'];
  await run(findTool('initdb'), [...initdb, '--pwfile', directory.write('password', PASSWORD)], {
    ...UNPRIVILEGED,
    cwd: directory.path,
  });
  const settings = {
    port,
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
    fsync: 'off',
    hba_file: directory.write('hba.conf', 'hostssl all all 127.0.0.1/32 scram-sha-256\n'),
    ssl: 'on',
    ssl_cert_file: directory.write('cert.pem', certificate.cert),
    ssl_key_file: directory.write('key.pem', certificate.key),
  };
  const flags = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
  const server = await startTestServer('postgres', ['-D', 'data', ...flags], {
    directory,
    ready: /ready to accept connections/,
    signal: 'SIGINT',
  });
  const url = (user, database, atPort = port) =>
    `postgres://${user}:${PASSWORD}@localhost:${atPort}/${database}?sslmode=verify-full`;
  const sql = (user, database, text) => querySql(`${url(user, database)}&sslrootcert=${caFile}`, text);
  await sql(
    'postgres',
    'postgres',
    `CREATE ROLE admin LOGIN CREATEROLE CREATEDB PASSWORD '${PASSWORD}'; GRANT pg_read_all_data, pg_write_all_data TO admin WITH ADMIN OPTION`,
  );
  return Object.assign(server, { port, certificate, caFile, url, sql });
}

/** PgBouncer in front of that server, with TLS on both sides. It looks passwords up in the server, as Azure's does. */
export async function startPgBouncer(postgres, settings) {
  const [directory, port] = [serverDirectory(), await freePort()];
  const all = {
    listen_addr: '127.0.0.1',
    listen_port: port,
    unix_socket_dir: '',
    auth_type: 'scram-sha-256',
    auth_user: 'postgres',
    auth_file: directory.write('users', `"postgres" "${PASSWORD}"\n"admin" "${PASSWORD}"\n`),
    client_tls_sslmode: 'require',
    client_tls_cert_file: directory.write('cert.pem', postgres.certificate.cert),
    client_tls_key_file: directory.write('key.pem', postgres.certificate.key),
    server_tls_sslmode: 'verify-ca',
    server_tls_ca_file: directory.write('ca.pem', readFileSync(postgres.caFile)),
    ...settings,
  };
  const lines = Object.entries(all).map(([name, value]) => `${name} = ${String(value)}`);
  const file = directory.write(
    'pgbouncer.ini',
    ['[databases]', `* = host=127.0.0.1 port=${postgres.port}`, '[pgbouncer]', ...lines].join('\n'),
  );
  const server = await startTestServer('pgbouncer', [file], { directory, ready: /process up/ });
  return Object.assign(server, { port, [Symbol.asyncDispose]: server.stop });
}

/** What psql prints for one statement, or its error. It reads none of the user's own files. */
export function psql(url, statement, environment) {
  const env = { PATH: process.env.PATH, HOME: '/nonexistent', ...environment };
  return run(findTool('psql'), [url, '-XAtwc', statement], { env }).then(
    ({ stdout }) => stdout.trim(),
    ({ stderr }) => stderr.trim(),
  );
}
