import { expect, test } from 'vitest';
import { publishedSslMode } from '../../src/platform/database/migrations/440-published-ssl-mode.ts';
import { addIntegration, createProject, uniqueName } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';
import { createEngine } from '../support/leases.ts';

const keyturn = useKeyturn();

test('an upgrade keeps publishing verify-full, also when the tables belong to no superuser', async () => {
  const settings = { host: '127.0.0.1', username: 'admin', password: 'unused' };
  const project = await createProject(keyturn);
  await addIntegration(keyturn, project, 'postgres', settings);
  await addIntegration(keyturn, project, 'postgres', { ...settings, ssl_mode: 'disable' });
  await createEngine(keyturn, 'postgres', { settings });
  const owner = `"${uniqueName('owner')}"`;
  await keyturn.sql(
    `CREATE ROLE ${owner}; ALTER TABLE integrations OWNER TO ${owner}; ALTER TABLE engines OWNER TO ${owner}`,
  );

  await new publishedSslMode().up({ query: (sql) => keyturn.sql(`SET LOCAL ROLE ${owner}; ${sql}`) });
  const stored = await keyturn.sql(
    `SELECT settings ->> 'published_ssl_mode' AS mode
     FROM (SELECT settings FROM integrations UNION ALL SELECT settings FROM engines) connections ORDER BY 1`,
  );
  expect(stored.map(({ mode }) => mode)).toEqual(['verify-full', 'verify-full', null]);
});
