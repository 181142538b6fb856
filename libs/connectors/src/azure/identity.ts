import type { TokenCredential } from '@azure/core-auth';
import { ClientSecretCredential } from '@azure/identity';
import { z } from 'zod';
import type { Connection } from '../connector.ts';
import { field, guid, secretField } from '../fields.ts';
import { explainEntraError } from './entra-errors.ts';
import { discoverTenant } from './openid-metadata.ts';
import { clientOptions } from './pipeline.ts';

/** How an integration proves who it is to Entra. */
export const azureIdentitySchema = z.strictObject({
  tenant_id: field(guid(), { title: 'Tenant id', 'x-discover': 'tenant' }),
  client_id: field(guid(), { title: 'Client id', description: 'The application that Keyturn acts as.' }),
  client_secret: secretField(z.string().min(1).max(1024), { title: 'Client secret' }),
});

export type AzureIdentity = z.output<typeof azureIdentitySchema>;

export function credentialOf({ settings, cloud }: Connection<AzureIdentity>): TokenCredential {
  const { tenant_id: tenantId, client_id: clientId } = settings;
  const credential = new ClientSecretCredential(tenantId, clientId, settings.client_secret, {
    ...clientOptions(cloud.authorityHost, { readsOwnErrors: true }),
    authorityHost: cloud.authorityHost,
    disableInstanceDiscovery: true,
  });
  return {
    getToken: (scopes) =>
      credential.getToken(scopes).catch(async (error: unknown) => {
        if (String(error).includes('endpoints_resolution_error')) await discoverTenant(cloud, tenantId);
        throw explainEntraError(error, { tenantId, clientId });
      }),
  };
}
