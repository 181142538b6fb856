import { ConnectorError } from '@keyturn/connectors';
import type pg from 'pg';
import { type Settings, StartupError } from '../platform/index.ts';
import { RootKeys } from './root-keys.service.ts';

/** Throws unless all of these root keys are configured. `holder` names what they encrypted, for the message. */
export function requireRootKeys(roots: RootKeys, ids: string[], holder: string): void {
  const missing = ids.find((id) => !roots.variableOf(id));
  if (!missing) return;
  throw new StartupError(
    missing.startsWith('local:')
      ? `KEYTURN_MASTER_KEY is not the key that this ${holder} was encrypted with. Nothing was changed. Set it to the original key or, to change keys, put the original in KEYTURN_PREVIOUS_MASTER_KEY.`
      : `This ${holder} was encrypted with the Key Vault key ${missing}. Nothing was changed. Put that URL in KEYTURN_ROOT_KEY_URL or, to change keys, in KEYTURN_PREVIOUS_ROOT_KEY_URL.`,
  );
}

/** Throws if the configured root keys cannot decrypt this database. It writes nothing. */
export async function checkRootKey(owner: pg.Client, settings: Settings): Promise<void> {
  const roots = new RootKeys(settings);
  const { rowCount } = await owner.query("SELECT WHERE to_regclass('root_keys') IS NOT NULL");
  const inUse = rowCount ? (await owner.query<{ id: string }>('SELECT id FROM root_keys')).rows : [];
  requireRootKeys(
    roots,
    inUse.map(({ id }) => id),
    'database',
  );
  await roots.preferred().catch((error: unknown) => {
    if (!(error instanceof ConnectorError)) throw error;
    throw new StartupError(
      `The key in KEYTURN_ROOT_KEY_URL cannot be used. ${error.message} ${error.finding.fix ?? ''}`,
    );
  });
}
