import type { AzureSettings } from '../azure-resources/settings.ts';
import { clientIdOf, credentialOf } from '../azure/identity.ts';
import type { Connection } from '../connector.ts';
import { type EntraConnection, grantTo, graphClaimsOf } from '../entra/management-graph.ts';
import { SignInLog } from '../entra/sign-in-log.ts';
import { ConnectorError } from '../failure.ts';
import { isMissingPermission } from '../key-vault/refusals.ts';
import { vaultOriginOf, type VaultSettings } from '../key-vault/vault.ts';
import type { InventoryItem } from '../reports.ts';
import { PARTS } from './directory-credentials.ts';
import { directoryInventory, type DirectoryReader } from './directory.ts';
import type { InventoryReading } from './reading.ts';
import { withUsage } from './usage.ts';
import { vaultItems, vaultLister } from './vault-contents.ts';
import { vaultInventory } from './vaults.ts';

function requireRead({ findings: [failure], unread }: InventoryReading, wanted: string): void {
  if (failure && unread.some(({ part }) => part === wanted)) throw new ConnectorError('refused', failure);
}

export async function inventoryOfTenant(
  integration: EntraConnection,
  reading: InventoryReading,
): Promise<InventoryItem[]> {
  const connection = { ...integration, credential: credentialOf(integration) };
  const claims = await graphClaimsOf(connection);
  const reader: DirectoryReader = {
    ...connection,
    lacks: (permission, purpose) => ({
      code: 'graph_permission_missing',
      message: `The application ${clientIdOf(connection)} needs ${permission} to ${purpose}.`,
      fix: grantTo(connection, permission),
    }),
  };
  // Without app registrations the refresh has failed, and the previous rows stay.
  const listing = directoryInventory(reader, reading).finally(() => requireRead(reading, PARTS.applications));
  const items = await withUsage(listing, SignInLog.of(connection, reading.options.maxWaitMs), reading);
  const is_read_only = claims?.roles.every((role) => !role.startsWith('Application.ReadWrite.'));
  return items.map((item) => Object.assign(item, { is_read_only }));
}

/** An integration that only delivers secrets has no role for keys and certificates, so those are optional. */
export async function inventoryOfVault(connection: Connection<VaultSettings>): Promise<InventoryItem[]> {
  const holder_id = vaultOriginOf(connection.cloud, connection.settings.vault_url);
  const list = vaultLister(connection.cloud, holder_id, credentialOf(connection));
  const unlessDenied = (error: unknown): undefined => {
    if (!(error instanceof ConnectorError && isMissingPermission(error.finding))) throw error;
  };
  const secrets = await list('secrets');
  const [keys, certificates] = await Promise.all([
    list('keys').catch(unlessDenied),
    list('certificates').catch(unlessDenied),
  ]);
  return vaultItems({ secrets, keys, certificates }, { holder_id });
}

export async function inventoryOfSubscriptions(
  connection: Connection<AzureSettings>,
  reading: InventoryReading,
): Promise<InventoryItem[]> {
  const { cloud, settings } = connection;
  const armCredential = credentialOf({ ...connection, armPurpose: 'azure_resources' });
  const items = await vaultInventory(
    {
      cloud,
      armCredential,
      // The server's managed identity needs a grant for each Key Vault.
      vaultCredential: (vault_url) =>
        settings.auth_method === 'managed_identity'
          ? credentialOf({ ...connection, settings: { ...settings, vault_url } })
          : armCredential,
      assignee: clientIdOf(connection),
      subscriptionId: settings.subscription_id,
    },
    reading,
  );
  requireRead(reading, '/subscriptions/');
  return items;
}
