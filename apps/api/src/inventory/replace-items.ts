import { flagsOf, type InventoryItem as Found, USE_NOT_LOGGED } from '@keyturn/connectors';
import type { CredentialUse } from '@keyturn/contracts';
import { v5 } from 'uuid';
import type { Integration } from '../integrations/index.ts';
import { inBatches, pacer, type Transaction } from '../platform/index.ts';

const COLUMNS =
  'position, kind, holder_type, holder_id, holder_name, key_id, name, detail, expires_at, owners, usage, flags, part, is_read_only';

/** A row as JSON. */
function rowOf(item: Found, { name }: Integration): string {
  const expiry = item.expires_at ? new Date(item.expires_at).toISOString() : 'never';
  return JSON.stringify({
    kind: item.kind,
    holder_id: item.holder_id,
    key_id: item.key_id,
    name: item.name,
    detail: item.detail,
    expires_at: item.expires_at,
    owners: item.owners,
    position: `${expiry} ${item.holder_id} ${item.key_id}`,
    holder_name: item.holder_name ?? name,
    holder_type: item.holder_type ?? 'integration',
    usage: item.usage ?? USE_NOT_LOGGED,
    flags: flagsOf(item).filter(({ code }) => code !== 'expired'),
    part: item.part ?? '',
    is_read_only: item.is_read_only ?? false,
  });
}

/** A row's id is a hash of its content, so a refresh can tell which rows it need not write. */
const idOf = (row: string, { id }: Integration): string => v5(Buffer.from(row), id);

/**
 * Replaces an integration's rows. Those of the `unread` parts stay, so that their expiry warnings continue. A use that
 * was seen before also stays while the sign-in log cannot be read.
 */
export async function replaceItems(
  tx: Transaction,
  integration: Integration,
  found: Found[],
  unread: string[],
): Promise<void> {
  const used = await tx.query<{ key_id: string; usage: CredentialUse }>(
    `SELECT key_id, usage FROM inventory_items WHERE integration_id = $1 AND usage ->> 'state' = 'in_use'
       AND (usage ->> 'last_used_at')::timestamptz > now() - interval '29 days'`,
    [integration.id],
  );
  const earlierUse = new Map(used.map(({ key_id, usage }) => [key_id, usage]));
  const withUse = (item: Found): Found =>
    item.usage?.state === 'unknown' ? { ...item, usage: earlierUse.get(item.key_id) ?? item.usage } : item;

  const missing = new Map<string, string>();
  const pace = pacer();
  for (const item of found) {
    const row = rowOf(withUse(item), integration);
    missing.set(idOf(row, integration), row);
    await pace();
  }
  const stored = await tx.query<{ id: string; is_unread: boolean }>(
    'SELECT id, part ^@ ANY($2) AS is_unread FROM inventory_items WHERE integration_id = $1',
    [integration.id, unread],
  );
  const outdated = stored.filter(({ id, is_unread }) => !missing.has(id) && !is_unread).map(({ id }) => id);
  for (const { id } of stored) missing.delete(id);

  await tx.query('DELETE FROM inventory_items WHERE id = ANY($1)', [outdated]);
  for (const batch of inBatches([...missing])) {
    await tx.query(
      `INSERT INTO inventory_items (integration_id, project_id, id, ${COLUMNS})
       SELECT $1, $2, key::uuid, ${COLUMNS}
       FROM jsonb_each($3), jsonb_populate_record(NULL::inventory_items, value)`,
      [integration.id, integration.project_id, `{${batch.map(([id, row]) => `"${id}":${row}`).join()}}`],
    );
  }
}
