import { Problem, type Transaction } from '../platform/index.ts';

const SHARED = `
  WITH written (integration_id, name) AS (
    SELECT export_integration_id, export_secret_name FROM certificates
    UNION ALL
    SELECT integration_id, options ->> 'secret_name' FROM secret_targets WHERE type = 'key_vault')
  SELECT min(written.name) AS name FROM written JOIN integrations ON integrations.id = integration_id
  GROUP BY lower(substring(settings ->> 'vault_url' FROM '//[^/?#]+')), lower(written.name)
  HAVING count(*) > 1`;

/** An export and a target in one vault secret would overwrite each other. Call it after adding either. */
export async function requireUnshared(tx: Transaction): Promise<void> {
  await tx.lock('names in vaults');
  const [shared] = await tx.query<{ name: string }>(SHARED);
  if (!shared) return;
  throw Problem.conflict(
    'target_collision',
    `Keyturn already writes the vault's secret ${shared.name}.`,
    'Choose another name there.',
  );
}
