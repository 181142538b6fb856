import type pg from 'pg';
import { requireRootKeys, RootKeys } from '../encryption/index.ts';
import {
  appliedMigrations,
  connectAsOwner,
  migrate,
  MIGRATION_NAMES,
  type Settings,
  StartupError,
} from '../platform/index.ts';
import { readArchive } from './archive.ts';
import { type BackupSummary, type Manifest, manifest, type RowBatch, rowBatch } from './records.ts';
import { enter, type Table, tablesOf } from './schema.ts';

/** The schema that a failed restore leaves behind counts as empty. */
async function requireEmpty(owner: pg.Client, { migrations }: Manifest): Promise<void> {
  const applied = await appliedMigrations(owner);
  const holdsData =
    applied.length > 0 &&
    (await owner.query('SELECT FROM organizations UNION ALL SELECT FROM root_keys')).rowCount;
  if (holdsData || applied.some((name) => !migrations.includes(name))) {
    throw new StartupError(
      'The database in DATABASE_URL is not empty. Nothing was changed. Restore into a new database, before any server starts on it.',
    );
  }
}

async function insert(owner: pg.Client, tables: Table[], batch: RowBatch): Promise<void> {
  const table = tables.find(({ name }) => name === batch.table);
  if (!table)
    throw new StartupError(
      `The backup has a table that Keyturn does not create, ${batch.table}. Nothing was restored.`,
    );
  // Only names and types from this database's own catalogue enter the statement.
  const values = table.columns.map(({ name, type }) => `(cells ->> ${batch.columns.indexOf(name)})::${type}`);
  await enter(owner, batch.organization);
  await owner.query(
    `INSERT INTO ${table.name} (${table.columns.map(({ name }) => name).join()}) SELECT ${values.join()} FROM json_array_elements($1) cells`,
    [JSON.stringify(batch.rows)],
  );
}

async function load(url: string, from: Manifest, records: AsyncIterable<unknown>): Promise<number> {
  const owner = await connectAsOwner(url);
  try {
    // The lock keeps out a server that starts meanwhile.
    await owner.query('BEGIN; SET CONSTRAINTS ALL DEFERRED; LOCK organizations, root_keys');
    await requireEmpty(owner, from);
    const tables = await tablesOf(owner);
    let rows = 0;
    for await (const record of records) {
      const batch = rowBatch.parse(record);
      await insert(owner, tables, batch);
      rows += batch.rows.length;
    }
    await owner.query('COMMIT');
    await owner.query(`ANALYZE ${tables.map(({ name }) => name).join()}`);
    return rows;
  } finally {
    await owner.end();
  }
}

/** Fills an empty database, in one transaction, with the schema of the release that made the backup. */
export async function restoreBackup(settings: Settings, path: string): Promise<BackupSummary> {
  const roots = new RootKeys(settings);
  const records = readArchive(path, (id) => {
    requireRootKeys(roots, [id], 'backup');
    return roots.get(id);
  });
  try {
    const from = manifest.parse((await records.next()).value);
    requireRootKeys(roots, from.root_keys, 'backup');
    if (from.migrations.some((name) => !MIGRATION_NAMES.includes(name)))
      throw new StartupError(
        `The backup is from a later release, ${from.version}. Restore it with that one or a newer.`,
      );

    await migrate(settings.databaseUrl, (owner) => requireEmpty(owner, from), { names: from.migrations });
    return { created_at: from.created_at, rows: await load(settings.databaseUrl, from, records) };
  } finally {
    await records.return();
  }
}
