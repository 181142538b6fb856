import type { Connector } from '../connector.ts';
import { findingsOf } from '../failure.ts';
import { secretTarget } from './secret-target.ts';
import { Vault, type VaultSettings, vaultSettingsSchema } from './vault.ts';

export const keyVaultConnector: Connector<VaultSettings> = {
  type: 'key_vault',
  title: 'Key Vault',
  description: 'Delivers secrets to an Azure Key Vault.',
  schema: vaultSettingsSchema,

  check: (connection) =>
    findingsOf(async () => {
      await Vault.of(connection).secrets((client) => client.listPropertiesOfSecrets().next());
    }),

  deliver: [secretTarget],
};
