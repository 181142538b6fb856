import type pg from 'pg';
import { RootKeys } from '../encryption/index.ts';
import {
  appliedMigrations,
  connectAsOwner,
  type Settings,
  StartupError,
  VERSION,
} from '../platform/index.ts';
import { writeArchive } from './archive.ts';
import type { BackupSummary, Manifest, RowBatch } from './records.ts';
import { enter, type Table, tablesOf } from './schema.ts';

const BATCH = 200;

async function* rowsOf(
  owner: pg.Client,
  table: Table,
  organization: string | null,
): AsyncGenerator<RowBatch> {
  const columns = table.columns.map(({ name }) => name);
  await enter(owner, organization);
  // In the order of their ids, so that a row follows an older one that it refers to.
  await owner.query(`
    DECLARE backup NO SCROLL CURSOR FOR SELECT ${columns.map((name) => `${name}::text`).join()} FROM ${table.name} t
    ${table.tenant ? 'WHERE organization_id = current_organization()' : ''}
    ${table.primary_key ? `ORDER BY t.${table.primary_key.replaceAll(', ', ', t.')}` : ''}`);
  for (;;) {
    const { rows } = await owner.query<(string | null)[]>({
      text: `FETCH ${BATCH} FROM backup`,
      rowMode: 'array',
    });
    if (rows.length === 0) break;
    yield { table: table.name, organization, columns, rows };
  }
  await owner.query('CLOSE backup');
}

/** Writes a consistent snapshot of the installation to an encrypted file, while the servers keep running. */
export async function createBackup(settings: Settings, path: string): Promise<BackupSummary> {
  const owner = await connectAsOwner(settings.databaseUrl);
  const idsIn = async (from: string): Promise<string[]> =>
    (await owner.query<{ id: string }>(`SELECT id FROM ${from}`)).rows.map(({ id }) => id);
  const summary = { created_at: new Date().toISOString(), rows: 0 };

  async function* records(manifest: Manifest): AsyncGenerator<Manifest | RowBatch> {
    yield manifest;
    const organizations = await idsIn('organizations');
    for (const table of await tablesOf(owner)) {
      for (const organization of table.tenant ? organizations : [null]) {
        for await (const batch of rowsOf(owner, table, organization)) {
          summary.rows += batch.rows.length;
          yield batch;
        }
      }
    }
  }

  try {
    await owner.query("BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY; SET LOCAL DateStyle = 'ISO'");
    const root_keys = await idsIn('root_keys ORDER BY activated_at DESC');
    if (!root_keys[0])
      throw new StartupError('The database has no organization yet, so there is nothing to back up.');
    const manifest = {
      version: VERSION,
      created_at: summary.created_at,
      migrations: await appliedMigrations(owner),
      root_keys,
    };
    await writeArchive(path, new RootKeys(settings).get(root_keys[0]), records(manifest));
    return summary;
  } finally {
    await owner.end();
  }
}
