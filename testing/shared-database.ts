import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEmbeddedDatabase } from '../libs/embedded-database/src/index.ts';

/** One PostgreSQL for the whole run. Each test server makes a database of its own in it. */
export default async function setup(project) {
  const directory = await mkdtemp(join(tmpdir(), 'keyturn-test-'));
  const database = await startEmbeddedDatabase({
    directory,
    settings: { fsync: 'off', max_connections: '300' },
  });
  project.provide('databaseUrl', database.url);
  return async () => {
    await database.stop();
    await rm(directory, { recursive: true });
  };
}
