import type { Connection, Connector, InventoryItem } from '../connector.ts';
import { findingsOf } from '../failure.ts';
import { MARK_PREFIX } from '../mark.ts';
import { obstaclesIn } from '../probes.ts';
import { listVaultSecrets } from './browse.ts';
import { probeVault } from './probes.ts';
import { vaultRequirements } from './requirements.ts';
import { MARK_TAG } from './secret-options.ts';
import { secretTarget } from './secret-target.ts';
import { Vault, type VaultSettings, vaultSettingsSchema } from './vault.ts';
import { checkWrites } from './write-check.ts';

/** Omits secrets that Keyturn delivered, because the inventory already tracks those credentials at their source. */
async function expiringSecrets(connection: Connection<VaultSettings>): Promise<InventoryItem[]> {
  const vault = Vault.of(connection);
  return (await listVaultSecrets(vault)).flatMap(({ name, enabled, expires_at, tags }) =>
    enabled && expires_at && !tags[MARK_TAG]?.startsWith(MARK_PREFIX)
      ? [
          {
            holder_id: vault.origin,
            kind: 'vault_secret',
            key_id: name,
            name,
            expires_at: expires_at.toISOString(),
            owners: [],
          },
        ]
      : [],
  );
}

export const keyVaultConnector: Connector<VaultSettings> = {
  type: 'key_vault',
  title: 'Key Vault',
  description:
    'Delivers secrets to an Azure Key Vault, and stores signing keys and certificate authority (CA) keys in it.',
  schema: vaultSettingsSchema,
  requirements: vaultRequirements,
  probe: probeVault,
  check: (connection) =>
    findingsOf(async () => {
      const obstacles = obstaclesIn(await probeVault(connection));
      return obstacles.length > 0 ? obstacles : checkWrites(connection);
    }),
  inventory: expiringSecrets,
  deliver: [secretTarget],
};
