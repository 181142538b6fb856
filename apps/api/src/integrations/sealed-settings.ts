import type { Configurable } from '@keyturn/connectors';
import type { Encryption, SealedAt } from '../encryption/index.ts';
import type { Transaction } from '../platform/index.ts';
import { inUse, isSecret, keep } from './settings-change.ts';

type Values = Record<string, unknown>;

/** How an integration or an engine keeps its settings: those that may be shown, and the write-only ones. */
export interface StoredSettings {
  settings: Values;
  sealed_credentials: Buffer;
}

type Table = 'integrations' | 'engines';

const placeIn = (table: Table, id: string): SealedAt => ({
  record: id,
  field: `${table}.sealed_credentials`,
});

export async function sealSettings(
  keys: Encryption,
  tx: Transaction,
  { table, id, kind }: { table: Table; id: string; kind: Configurable },
  values: Values,
): Promise<StoredSettings> {
  const used = inUse(kind, values);
  const secret = JSON.stringify(keep(used, (name) => isSecret(kind, name)));
  return {
    settings: keep(used, (name) => !isSecret(kind, name)),
    sealed_credentials: await keys.seal(tx, secret, placeIn(table, id)),
  };
}

export async function openSettings(
  keys: Encryption,
  tx: Transaction,
  table: Table,
  { id, settings, sealed_credentials }: StoredSettings & { id: string },
): Promise<Values> {
  return {
    ...settings,
    ...(JSON.parse(await keys.open(tx, sealed_credentials, placeIn(table, id))) as object),
  };
}
