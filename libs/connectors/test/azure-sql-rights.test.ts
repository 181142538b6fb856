import { expect, onTestFinished, test } from 'vitest';
import { bind, failureOf, useService } from '../../../testing/contract.ts';
import { integrationSettings } from '../../sandbox/src/index.ts';
import { azureSqlConnector } from '../src/azure-sql/index.ts';

const sql = useService('SANDBOX_ONLY', (sandbox) => ({
  ...integrationSettings(sandbox).azure_sql,
  database: 'master',
}));
const [source] = azureSqlConnector.rotate;
const password = 'Original-1';

const server = () => sql.sandbox.sql['sql-contoso-prod'];
const as = (username, database) => ({ ...sql, settings: { ...sql.settings, username, password, database } });
const login = (connection = sql) =>
  bind(connection, source, { account_type: 'login', database: 'payments', username: 'reporting' });
const warningsOf = async (binding) => (await source.inspect(binding)).warnings.map(({ code }) => code);

function addLogin(name, roles) {
  server().logins.push({ name, password, roles: [] });
  server().databases[0].users.push({ name, roles });
  return as(name, 'master');
}

test('an account that can log in but change nothing fails the connection test and the dry run', async () => {
  server().databases[1].users.push({ name: 'auditor', password, roles: ['db_securityadmin'] });
  const auditor = as('auditor', 'payments');
  for (const connection of [auditor, addLogin('plain', [])])
    expect(await azureSqlConnector.check(connection)).toMatchObject([{ code: 'sql_permission_missing' }]);
  const binding = bind(auditor, source, { database: 'payments', username: 'payments_blue' });
  expect(await failureOf(source.inspect(binding))).toBe('refused sql_permission_missing');
});

test("a retired login's password stops working although the database had cached it", async () => {
  expect(await warningsOf(login())).toEqual([]);
  const { id, value } = await source.create(login(), source.draft(login().options));
  await source.verify(login(), value);
  await source.remove(login(), id);
  expect(await failureOf(source.verify(login(), value))).toBe('rejected login_failed');
});

test('a loginmanager that cannot open the database is warned of the cache, and still rotates', async () => {
  const binding = login(addLogin('manager', ['loginmanager']));
  expect(await warningsOf(binding)).toEqual(['sql_login_cache', 'rights_not_proved', 'rights_not_proved']);
  const { value } = await source.create(binding, source.draft(binding.options));
  expect(await failureOf(source.verify(binding, value))).toBe('no failure');
});

test('geo-replication is warned of for logins, and not for contained users', async () => {
  server().databases[1].geoPartners = ['sql-contoso-dr'];
  expect(await warningsOf(login())).toEqual(['sql_geo_replicated']);
  expect(await warningsOf(bind(sql, source, { database: 'payments', username: 'payments_blue' }))).toEqual(
    [],
  );
});

test('error 47073 asks for a private endpoint', async () => {
  server().deniesPublicAccess = true;
  onTestFinished(() => void (server().deniesPublicAccess = false));
  expect(await azureSqlConnector.check(sql)).toMatchObject([
    { code: 'sql_public_access_denied', fix: expect.stringContaining('private endpoint') },
  ]);
});
