import { LocalRootKey, type RootKey } from '@keyturn/crypto';
import type pg from 'pg';
import { type Settings, StartupError } from '../platform/index.ts';

export const rootKeyOf = (settings: Settings): RootKey => new LocalRootKey(settings.masterKey);

/** Refuses a master key other than the one that this database's data is sealed under. It only reads. */
export async function checkRootKey(owner: pg.Client, settings: Settings): Promise<void> {
  const { rowCount } = await owner.query("SELECT WHERE to_regclass('root_keys') IS NOT NULL");
  if (!rowCount) return;
  const { rows } = await owner.query<{ id: string }>('SELECT id FROM root_keys');
  if (rows.some(({ id }) => id !== rootKeyOf(settings).id)) {
    throw new StartupError(
      'KEYTURN_MASTER_KEY is not the key that this database was sealed with. Nothing was changed. Start again with the original key.',
    );
  }
}
