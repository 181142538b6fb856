import { SERVER_SUBJECT, TOKEN_EXCHANGE_AUDIENCE } from '../cluster-issuer.ts';
import { addServicePrincipal, newApplication } from '../directory/applications.ts';
import type { World } from '../directory/model.ts';
import { assignRole, vaultId } from '../rbac.ts';
import { IDS } from './ids.ts';

/** Adds the server's managed identity. Call it once the cluster's OIDC issuer has a URL. */
export function seedManagedIdentity(world: World, issuer: string): void {
  if (world.managedIdentities.length > 0) return;
  const identity = newApplication({
    appId: IDS.managedIdentityClient,
    tenantId: IDS.contoso,
    displayName: 'id-keyturn',
    federatedCredentials: [
      { name: 'keyturn-server', issuer, subject: SERVER_SUBJECT, audiences: [TOKEN_EXCHANGE_AUDIENCE] },
    ],
  });
  const resource = {
    name: 'id-keyturn',
    subscriptionId: IDS.production,
    resourceGroup: 'rg-keyturn',
    location: 'westeurope',
  };
  world.managedIdentities.push({ ...identity, ...resource });
  addServicePrincipal(world, identity, {
    id: IDS.managedIdentityPrincipal,
    applicationPermissions: { graph: ['Application.ReadWrite.All', 'Directory.Read.All', 'Mail.Send'] },
  });
  for (const vault of world.vaults.filter(({ name }) => name.startsWith('kv-contoso-'))) {
    assignRole(world, IDS.managedIdentityPrincipal, 'Key Vault Secrets Officer', vaultId(vault));
    assignRole(world, IDS.managedIdentityPrincipal, 'Key Vault Crypto Officer', vaultId(vault));
  }
}
