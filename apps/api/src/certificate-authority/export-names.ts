import { Problem, type Transaction } from '../platform/index.ts';

const SHARED = `
  WITH written (id, integration_id, name) AS (
    SELECT id, export_integration_id, export_secret_name FROM certificates WHERE organization_id = current_organization()
    UNION ALL
    SELECT id, integration_id, options ->> 'secret_name' FROM secret_targets
    WHERE organization_id = current_organization() AND type = 'key_vault')
  SELECT min(written.name) AS name FROM written JOIN integrations ON integrations.id = integration_id
  WHERE integrations.organization_id = current_organization()
  GROUP BY lower(substring(settings ->> 'vault_url' FROM '//[^/?#]+')), lower(written.name)
  HAVING count(*) > 1 AND bool_or($1 IN (written.id, integration_id))`;

/** An export and a target in one vault secret would overwrite each other. Call it with the id of the certificate, target or integration that changed. */
export async function requireUnshared(tx: Transaction, changedId: string): Promise<void> {
  await tx.lock('names in vaults');
  const [shared] = await tx.query<{ name: string }>(SHARED, [changedId]);
  if (!shared) return;
  throw Problem.conflict(
    'target_collision',
    `Keyturn already writes the vault's secret ${shared.name}.`,
    'Choose another name there.',
  );
}
