import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { migrate } from '../apps/api/src/platform/database/migrate.ts';
import { startEmbeddedDatabase } from '../libs/embedded-database/src/index.ts';
import { querySql } from './sql.ts';

/** One PostgreSQL for the whole run. Each test server makes a database of its own in it. */
export default async function setup(project) {
  const directory = await mkdtemp(join(tmpdir(), 'keyturn-test-'));
  const database = await startEmbeddedDatabase({
    directory,
    // Autovacuum would keep visiting the databases of finished tests.
    settings: { fsync: 'off', autovacuum: 'off', max_connections: '300' },
  });
  // Copying a migrated database is much quicker than migrating one for each test server.
  await querySql(database.url, 'CREATE DATABASE migrated');
  await migrate(database.url.replace(/postgres$/, 'migrated'), async () => {});
  project.provide('databaseUrl', database.url);
  return async () => {
    await database.stop();
    await rm(directory, { recursive: true });
  };
}
