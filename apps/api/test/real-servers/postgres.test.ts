import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { launch } from '../../../../testing/demo.ts';
import { newKeys } from '../../../../testing/keys.ts';
import { freePort } from '../../../../testing/ports.ts';
import { PASSWORD, psql, startManagedPostgres, startPgBouncer } from '../../../../testing/postgres.ts';
import { scratchDirectory } from '../../../../testing/scratch.ts';
import { testWith } from '../../../../testing/test-with.ts';
import { configureOutbound } from '../../src/platform/outbound.ts';
import { loadSettings } from '../../src/platform/settings/settings.ts';
import { startServer } from '../../src/server.ts';
import {
  addIntegration,
  control,
  createProject,
  createRotation,
  retiredRun,
  rotate,
  secretPath,
  uniqueName,
} from '../support/fixtures.ts';
import { TestKeyturn } from '../support/keyturn.ts';
import { createEngine, untilLease } from '../support/leases.ts';
import { setUpRotation } from '../support/rotations.ts';

const test = testWith('postgres', 'initdb', 'psql', 'pgbouncer');

const keyturn = new TestKeyturn();
const directory = scratchDirectory();
let postgres;

async function createDatabase(name = uniqueName('db')) {
  await postgres.sql('admin', 'postgres', `CREATE DATABASE "${name}"`);
  return name;
}

beforeAll(async () => {
  postgres = await startManagedPostgres();
  await configureOutbound({ caFile: postgres.caFile });
  await postgres.sql(
    'admin',
    'postgres',
    `CREATE ROLE keyturn LOGIN CREATEROLE PASSWORD '${PASSWORD}' ROLE admin`,
  );
  await postgres.sql('admin', 'postgres', 'CREATE DATABASE keyturn OWNER keyturn');
  await postgres.sql('admin', await createDatabase('shop'), 'CREATE TABLE orders AS SELECT 42 AS id');
  await keyturn.start({ settings: { DATABASE_URL: postgres.url('keyturn', 'keyturn') } });
});
afterAll(async () => {
  await keyturn.stop();
  await postgres?.stop();
  directory.remove();
});

const environmentWith = (changes) => ({
  ...keyturn.environment,
  KEYTURN_CA_FILE: postgres.caFile,
  ...changes,
});

/** Runs the built CLI, which trusts only what its environment names. */
async function cli(args, changes, exitCode = 0) {
  const command = launch('apps/cli/bin/keyturn.js', args, environmentWith(changes));
  expect(await command.exited, command.output).toBe(exitCode);
  expect(command.output).not.toMatch(/^\s+at |Warning/m);
  return command.output;
}

/** Starts a second server in this process and stops it again. Resolves to the reason for a refusal. */
async function refusalOf(DATABASE_URL) {
  try {
    const settings = loadSettings({ ...keyturn.environment, DATABASE_URL, PORT: String(await freePort()) });
    await (await startServer(settings, { write: (line) => keyturn.logs.push(line) })).stop();
    return undefined;
  } catch (error) {
    return error.message;
  }
}

describe('a TLS-only server with a private CA and no superuser', () => {
  test('the key commands, a backup and a restore work with KEYTURN_CA_FILE', async () => {
    const path = secretPath(await createProject(keyturn), 'KEPT');
    await keyturn.admin.put(path, { value: 'kept' });
    const { token } = await keyturn.admin.post('/tokens', { name: 'after the restore' });
    const file = join(directory.path, 'keyturn.backup');
    expect(await cli(['keys', 'rotate-data'])).toContain('Data key of contoso: rotated.');
    expect(await cli(['backup', file])).toContain('Backed up');

    const restored = {
      DATABASE_URL: postgres.url('admin', await createDatabase()).replace('verify-full', 'require'),
    };
    expect(await cli(['restore', file], restored)).toContain('Restored');
    const { KEYTURN_MASTER_KEY } = newKeys();
    const bothKeys = {
      KEYTURN_MASTER_KEY,
      KEYTURN_PREVIOUS_MASTER_KEY: keyturn.environment.KEYTURN_MASTER_KEY,
    };
    expect(await cli(['keys', 'rotate-root'], { ...restored, ...bothKeys })).toContain('Root key: rotated.');

    const PORT = String(await freePort());
    const server = launch(
      'apps/api/dist/bundle/server.js',
      [],
      environmentWith({ ...restored, KEYTURN_MASTER_KEY, PORT }),
    );
    onTestFinished(() => server.child.kill('SIGKILL'));
    await server.printed('Keyturn is ready');
    const client = Object.assign(keyturn.withToken(token), { url: `http://localhost:${PORT}` });
    expect((await client.get(path)).value).toBe('kept');
  });

  test("sslrootcert=system uses the system's trust store, and an unknown CA is explained", async () => {
    const system = {
      DATABASE_URL: `${keyturn.environment.DATABASE_URL}&sslrootcert=system`,
      KEYTURN_CA_FILE: '',
    };
    expect(await cli(['keys', 'status'], system, 1)).toContain('set KEYTURN_CA_FILE');
    // Only Linux reads the store's location from this variable.
    if (process.platform === 'linux')
      expect(await cli(['keys', 'status'], { ...system, SSL_CERT_FILE: postgres.caFile })).toContain(
        'Root key',
      );
  });

  test('other mistakes in the TLS parameters are explained', async () => {
    const url = keyturn.environment.DATABASE_URL;
    expect(await refusalOf(url.split('?')[0])).toContain('add sslmode=verify-full');
    expect(await refusalOf(`${url}&sslrootcert=/no/such.pem`)).toContain(
      'sslrootcert that cannot be read (ENOENT)',
    );
  });

  test('a user without rights is given commands that work', async () => {
    const database = await createDatabase();
    await postgres.sql('admin', database, `CREATE ROLE "Plain user" LOGIN PASSWORD '${PASSWORD}'`);
    const url = postgres.url('Plain%20user', database);
    for (const cause of ['is not a member of the role keyturn_app', 'may not create tables']) {
      const [message, command] = (await refusalOf(url)).split('\n');
      expect(message).toContain(cause);
      expect(
        await psql(postgres.url('admin', database), command, { PGSSLROOTCERT: postgres.caFile }),
      ).toMatch(/^GRANT/);
    }
    expect(await refusalOf(url)).toBeUndefined();
  });

  test('a server that waits for the migration lock names its holder', async () => {
    const lock = "SELECT pg_advisory_lock(hashtextextended('keyturn migrations', 0)), pg_sleep(60)";
    const holder = postgres.sql('admin', 'keyturn', lock).catch(({ code }) => code);
    await expect.poll(() => keyturn.sql("SELECT FROM pg_locks WHERE locktype = 'advisory'")).not.toEqual([]);
    const starting = refusalOf(keyturn.environment.DATABASE_URL);
    const advised = () => /SELECT pg_terminate_backend\(\d+\)/.exec(keyturn.logs.join(''))?.[0];
    await expect.poll(advised).toBeDefined();
    await postgres.sql('admin', 'keyturn', advised());
    await holder;
    expect(await starting).toBeUndefined();
  });
});

describe.each(['direct', 'session', 'transaction', 'statement'])('a managed database (%s)', (pool_mode) => {
  let pooler, settings;
  beforeAll(async () => {
    // With one server connection, any setting that leaks shows in the next client.
    const size = pool_mode === 'session' ? 5 : 1;
    if (pool_mode !== 'direct')
      pooler = await startPgBouncer(postgres, { pool_mode, default_pool_size: size });
    settings = {
      host: 'localhost',
      port: (pooler ?? postgres).port,
      database: 'shop',
      username: 'admin',
      password: PASSWORD,
    };
  });
  afterAll(() => pooler?.stop());

  test(`rotation publishes a URL that psql accepts, and retires the old one (${pool_mode})`, async () => {
    const [username, standby_username] = [uniqueName('blue'), uniqueName('green')];
    await postgres.sql(
      'admin',
      'shop',
      `CREATE ROLE "${username}" LOGIN; CREATE ROLE "${standby_username}" LOGIN`,
    );
    const project = await createProject(keyturn);
    const { id } = await addIntegration(keyturn, project, 'postgres', settings);
    const source = { type: 'postgres_password', integration_id: id, options: { username, standby_username } };
    const config = await setUpRotation(keyturn, project, source);
    const rotated = async () => {
      const run = await rotate(keyturn, config);
      expect(run, JSON.stringify(run.steps)).toMatchObject({ status: 'completed' });
      await retiredRun(keyturn, await control(keyturn, `executions/${run.id}/retire`));
      return (await keyturn.admin.get(secretPath(project, 'KEY'))).value;
    };

    const first = await rotated();
    expect(await psql(first, 'SELECT current_user')).toBe(standby_username);
    expect(await psql(await rotated(), 'SELECT current_user')).toBe(username);
    expect(await psql(first, 'SELECT current_user')).toContain('authentication failed');
  });

  test(`a lease works in psql until it is revoked, and leaves no setting behind (${pool_mode})`, async () => {
    const engine = await createEngine(keyturn, 'postgres', { settings });
    const lease = await engine.generate();
    expect(await psql(lease.connection_uri, 'SELECT id FROM orders')).toBe('42');
    await keyturn.admin.delete(`/leases/${lease.lease_id}`);
    await untilLease(keyturn, lease, { status: 'revoked' });
    expect(await psql(lease.connection_uri, 'SELECT 1')).toContain('FATAL');

    const changed =
      "SELECT count(*) FROM pg_settings WHERE source = 'session' AND name ~ 'timeout|search_path'";
    expect(
      await psql(postgres.url('admin', 'shop', settings.port), changed, { PGSSLROOTCERT: postgres.caFile }),
    ).toBe('0');
  });

  test(`a wrong admin password is not reported as transient (${pool_mode})`, async () => {
    const project = await createProject(keyturn);
    const { id } = await addIntegration(keyturn, project, 'postgres', { ...settings, password: 'wrong' });
    const { findings } = await keyturn.admin.post(`/integrations/${id}/test`);
    expect(findings).toMatchObject([{ code: 'login_failed' }]);
  });
});

describe("Keyturn's own database behind PgBouncer", () => {
  const through = (pooler, database = 'keyturn') => postgres.url('admin', database, pooler.port);
  const advisoryLocks = (database) =>
    keyturn.sql(
      `SELECT FROM pg_locks JOIN pg_database d ON d.oid = database WHERE locktype = 'advisory' AND datname = $1`,
      [database],
    );

  for (const settings of [
    { pool_mode: 'transaction' },
    { pool_mode: 'transaction', server_round_robin: 1 },
    { pool_mode: 'statement' },
  ]) {
    test(`${JSON.stringify(settings)} is refused, and nothing is changed or locked`, async () => {
      await using pooler = await startPgBouncer(postgres, settings);
      const database = await createDatabase();
      expect(await refusalOf(through(pooler, database))).toContain('set pool_mode = session');
      expect(await advisoryLocks(database)).toEqual([]);
      expect(
        await postgres.sql('admin', database, "SELECT FROM pg_tables WHERE schemaname = 'public'"),
      ).toEqual([]);
    });
  }

  test('a session pool that is too small is reported', async () => {
    await using pooler = await startPgBouncer(postgres, { pool_mode: 'session', default_pool_size: 8 });
    expect(await refusalOf(through(pooler))).toBeUndefined();
    expect(keyturn.logs.join('')).toContain('gave only 8 of the 14 sessions');
  });

  test('a session pool that is too small to start is refused', async () => {
    await using pooler = await startPgBouncer(postgres, { pool_mode: 'session', default_pool_size: 2 });
    expect(await refusalOf(through(pooler))).toContain('gave only 2 of the 14 sessions');
  });

  test('session pooling works, and releases its locks', async () => {
    await using pooler = await startPgBouncer(postgres, { pool_mode: 'session' });
    await keyturn.restart({ DATABASE_URL: postgres.url('keyturn', 'keyturn', pooler.port) });
    const { config } = await createRotation(keyturn);
    expect((await rotate(keyturn, config)).status).toBe('completed');
    const responses = await Promise.all(
      Array.from({ length: 50 }, () => keyturn.admin.request('GET', '/projects')),
    );
    expect(new Set(responses.map(({ status }) => status))).toEqual(new Set([200]));
    await keyturn.stopServer();
    await expect.poll(() => advisoryLocks('keyturn')).toEqual([]);
    await keyturn.restart();
  });
});
