import { randomBytes } from 'node:crypto';
import * as fc from 'fast-check';
import { describe, expect, inject, test } from 'vitest';
import { bind, failureOf, useService } from '../../../testing/contract.ts';
import { integrationSettings } from '../../sandbox/src/index.ts';
import { azureSqlConnector } from '../src/azure-sql/index.ts';
import { sqlName, sqlText } from '../src/azure-sql/quoting.ts';
import { runSql } from '../src/azure-sql/sql-server.ts';
import { newPassword } from '../src/generated/random-text.ts';
import { postgresConnector } from '../src/postgres/index.ts';
import { runPostgres } from '../src/postgres/postgres-server.ts';
import { postgresName } from '../src/postgres/quoting.ts';

const awkward = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...`ab []'";=\\-/*$%@:{}é世`), minLength, maxLength });

const awkwardName = awkward(1, 12).map((middle) => `kt${middle}${randomBytes(3).toString('hex')}`);

/** Sets a password, logs in with the published value, then takes the password away again. */
async function passwordLife({ rotate: [source] }, connection, options) {
  const binding = bind(connection, source, options);
  await source.inspect(binding);
  const { id, value } = await source.create(binding, source.draft(binding.options, options.username));
  await source.verify(binding, value);
  await source.remove(binding, id);
  expect(await failureOf(source.verify(binding, value))).toBe('rejected login_failed');
}

describe('Azure SQL', () => {
  const sql = useService('AZURE_SQL', (sandbox) => ({
    ...integrationSettings(sandbox).azure_sql,
    database: 'payments',
  }));
  const run = (batch, account) => runSql(sql, sql.settings.database, batch, account);
  const [source] = azureSqlConnector.rotate;

  test('the check passes, and names a wrong password', async () => {
    expect(await azureSqlConnector.check(sql)).toEqual([]);
    const mistyped = { ...sql, settings: { ...sql.settings, password: 'Not-the-0ne' } };
    expect(await azureSqlConnector.check(mistyped)).toMatchObject([
      { code: 'login_failed', field: 'password' },
    ]);
  });

  test('any name and password reach the server unchanged, and come back out of a connection string', () =>
    fc.assert(
      // SQL Server allows no backslash in a name.
      fc.asyncProperty(
        awkwardName.filter((name) => !name.includes('\\')),
        awkward(5, 30),
        async (username, tail) => {
          const password = `Aa1${tail}`;
          await run(`CREATE USER ${sqlName(username)} WITH PASSWORD = ${sqlText(password)}`);
          try {
            expect(await run('SELECT USER_NAME() AS me', { username, password })).toEqual([{ me: username }]);
            await passwordLife(azureSqlConnector, sql, { database: sql.settings.database, username });
          } finally {
            await run(`DROP USER ${sqlName(username)}`);
          }
        },
      ),
      { numRuns: 8 },
    ));

  test('a role is granted and withdrawn, and a dropped user cannot log in', async () => {
    const account = { username: `kt_${randomBytes(4).toString('hex')}`, password: newPassword('') };
    const name = sqlName(account.username);
    const isReader = async () => (await run("SELECT IS_ROLEMEMBER('db_datareader') AS yes", account))[0].yes;
    await run(
      `CREATE USER ${name} WITH PASSWORD = ${sqlText(account.password)}; ALTER ROLE db_datareader ADD MEMBER ${name}`,
    );
    expect(await isReader()).toBe(1);
    expect(await failureOf(run(`ALTER ROLE db_owner ADD MEMBER ${name}`, account))).toBe(
      'refused sql_permission_missing',
    );
    expect(await failureOf(run(`ALTER USER ${name} WITH PASSWORD = 'abcdef0123456789'`))).toBe(
      'rejected password_refused',
    );
    await run(`ALTER ROLE db_datareader DROP MEMBER ${name}`);
    expect(await isReader()).toBe(0);
    await run(`DROP USER IF EXISTS ${name}; DROP USER IF EXISTS ${name}`);
    expect(await failureOf(isReader())).toBe('rejected login_failed');
  });

  test("a syntax error does not repeat the statement's password", async () => {
    const error = await run("ALTER USER x WITH 'Hunter-22'").catch((thrown) => thrown);
    expect(error.finding.code).toBe('sql_error_102');
    expect(JSON.stringify(error.finding)).not.toContain('Hunter');
  });

  describe.runIf(sql.isSandbox)('in the sandbox', () => {
    test.each(['connection_string', 'json', 'password'])('a login is changed in master, as %s', (format) =>
      passwordLife(azureSqlConnector, sql, {
        account_type: 'login',
        database: 'payments',
        username: 'reporting',
        format,
      }),
    );

    test.each([
      [{ username: 'reporting' }, 'refused account_not_found'],
      [{ username: 'SqlAdmin', account_type: 'login' }, 'refused own_account'],
      [{ username: 'payments_blue', database: 'typo' }, 'transient database_not_open'],
    ])('%o is found out before anything changes', async (options, expected) => {
      expect(await failureOf(source.inspect(bind(sql, source, { database: 'payments', ...options })))).toBe(
        expected,
      );
    });

    test('a firewall, a busy server and a dropped connection are told apart', async () => {
      const { faults, sql: servers } = sql.sandbox;
      faults.add({ method: 'SQL', path: 'LOGIN7', status: 503 });
      expect(await failureOf(run('SELECT 1'))).toBe('transient sql_unavailable');
      faults.add({ method: 'SQL', path: 'SELECT 1', status: 0 });
      expect(await failureOf(run('SELECT 1'))).toBe('transient host_unreachable');
      servers['sql-contoso-prod'].open = false;
      expect((await azureSqlConnector.check(sql))[0].fix).toContain('--start-ip-address 127.0.0.1');
    });
  });
});

describe('PostgreSQL', () => {
  const postgres = useService('POSTGRES', () => {
    const { hostname, port, username, password } = new URL(inject('databaseUrl'));
    return {
      host: hostname,
      port: Number(port),
      database: 'postgres',
      username,
      password,
      ssl_mode: 'disable',
    };
  });
  const run = (statement) => runPostgres(postgres, postgres.settings.database, statement);

  test('the check passes', async () => {
    expect((await postgresConnector.check(postgres)).filter(({ severity }) => !severity)).toEqual([]);
  });

  test('a role of any name gets a password that works, and loses it again', () =>
    fc.assert(
      fc.asyncProperty(awkwardName, async (username) => {
        await run(`CREATE ROLE ${postgresName(username)} LOGIN`);
        await passwordLife(postgresConnector, postgres, { username }).finally(() =>
          run(`DROP ROLE ${postgresName(username)}`),
        );
      }),
      { numRuns: 10 },
    ));

  test.runIf(postgres.isSandbox)('TLS is never silently dropped', async () => {
    const strict = { ...postgres, settings: { ...postgres.settings, ssl_mode: 'verify-full' } };
    expect(await postgresConnector.check(strict)).toMatchObject([{ code: 'tls_unavailable' }]);
  });
});
