import { expect, onTestFinished, test } from 'vitest';
import { requireSessionPooling } from '../../src/platform/database/pooling.ts';
import { Database } from '../../src/platform/index.ts';
import { createProject, createRotation, rotate, secretPath } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';
import { admitFabrikam } from '../support/people.ts';
import { setRowSecurity, TENANT_TABLES } from '../support/row-security.ts';

const keyturn = useKeyturn();
let fabrikam;

async function asFabrikam() {
  if (!fabrikam) await admitFabrikam(keyturn);
  return (fabrikam ??= await keyturn.signIn('admin@fabrikam.example'));
}

test("options in a superuser's DATABASE_URL apply, and cannot undo the role", async () => {
  const options = encodeURIComponent('-c statement_timeout=60000 -c role=none -c search_path=public');
  await keyturn.restart({ DATABASE_URL: `${keyturn.environment.DATABASE_URL}?options=${options}` });
  onTestFinished(() => keyturn.restart());
  await createProject(keyturn);

  expect((await (await asFabrikam()).get('/projects')).data).toEqual([]);
  const session = "SELECT current_user, current_setting('statement_timeout') AS timeout";
  expect(await keyturn.service(Database).installation.query(session)).toEqual([
    { current_user: 'keyturn_app', timeout: '1min' },
  ]);
});

test.each(['RESET ROLE', 'RESET search_path'])(
  'a session serves nothing after a pooler runs %s',
  async (reset) => {
    const path = secretPath(await createProject(keyturn), 'KEY');
    await keyturn.admin.put(path, { value: 'hidden' });
    await keyturn.restart({ KEYTURN_DATABASE_POOL_SIZE: '2', KEYTURN_RUN_JOBS: 'false' });
    onTestFinished(() => keyturn.restart());
    const { installation } = keyturn.service(Database);
    await Promise.all([1, 2].map(() => installation.query(`${reset}; SELECT pg_sleep(0.3)`)));

    expect((await keyturn.admin.refused('GET', path)).code).toBe('database_unavailable');
    expect((await keyturn.anonymous.request('GET', '/health')).status).toBe(503);
  },
);

test('the server does not start if its connections cannot be restricted', async () => {
  await keyturn.sql('REVOKE USAGE ON SCHEMA keyturn_tenant FROM keyturn_app');
  await expect(keyturn.restart()).rejects.toMatchObject({
    name: 'StartupError',
    message: expect.stringContaining('could not be restricted to the role keyturn_app'),
  });
  await keyturn.sql('GRANT USAGE ON SCHEMA keyturn_tenant TO keyturn_app');
  await keyturn.restart();
});

test.each([
  ['the last one used', () => 1],
  ['each in turn', (query) => query % 2],
])('a pooler that gives every transaction another backend, %s, is refused', async (_order, backendFor) => {
  let queries = 0;
  const client = { query: async () => ({ rows: [{ pid: backendFor(queries++) }] }) };
  await expect(requireSessionPooling(client, client)).rejects.toThrow('pool_mode = session');
});

test('a new table or column is behind a tenant view after the next start', async () => {
  await keyturn.sql(`
    CREATE TABLE later (organization_id uuid); INSERT INTO later VALUES (gen_random_uuid());
    GRANT SELECT ON later TO keyturn_app; ALTER TABLE projects ADD later text`);
  await keyturn.restart();
  const { installation } = keyturn.service(Database);
  expect(
    await installation.query('SELECT FROM later UNION ALL SELECT FROM projects WHERE later IS NULL'),
  ).toEqual([]);
  await keyturn.sql('DROP TABLE later CASCADE');
});

test('without row-level security, background work stays inside its organization', async () => {
  const outsider = await asFabrikam();
  const { organization } = await outsider.get('/auth/me');
  await keyturn.stopServer();
  await setRowSecurity(keyturn, false);
  await keyturn.restart();
  const { config, project } = await createRotation(keyturn);
  const path = secretPath(project, 'EXPIRING');
  await keyturn.admin.put(path, { value: 'kept', expires_at: new Date(Date.now() + 86_400_000) });
  const mine = secretPath(await outsider.post('/projects', { slug: project.slug }), 'MINE');
  await outsider.put(mine, { value: 'mine' });

  // Every sweep visits every organization at start.
  await keyturn.restart();
  expect((await rotate(keyturn, config)).status).toBe('completed');
  await keyturn.sweep('secret warnings');
  await outsider.post('/data-keys/rotate');
  const sealedWith =
    'SELECT DISTINCT get_byte(sealed_value, 4) AS key FROM secret_versions WHERE (organization_id = $1) = $2';
  await expect.poll(() => keyturn.sql(sealedWith, [organization.id, true])).toEqual([{ key: 2 }]);
  expect(await keyturn.sql(sealedWith, [organization.id, false])).toEqual([{ key: 1 }]);

  await keyturn.restart();
  expect([(await keyturn.admin.get(path)).value, (await outsider.get(mine)).value]).toEqual(['kept', 'mine']);
  for (const client of [keyturn.admin, outsider])
    expect((await client.get('/audit-logs/verify')).valid).toBe(true);
  const traces = [project.id, config.id, 'EXPIRING'].join('|');
  for (const { name } of await keyturn.sql(TENANT_TABLES)) {
    const crossed = `SELECT FROM ${name} t WHERE organization_id = $1 AND t::text ~ $2`;
    expect(await keyturn.sql(crossed, [organization.id, traces]), name).toEqual([]);
  }
  expect(await keyturn.sql('SELECT FROM notices t WHERE t::text ~ $1', ['EXPIRING'])).toHaveLength(1);
});
