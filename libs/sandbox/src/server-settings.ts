import type { Sandbox } from './sandbox.ts';
import { IDS } from './seed/ids.ts';

/** The environment variables that point a Keyturn server at the sandbox, as a custom Azure cloud. */
export function serverSettings(
  { urls, apps, caFile, cluster }: Sandbox,
  publicUrl: string,
): Record<string, string> {
  return {
    ENTRA_TENANT_ID: IDS.contoso,
    ENTRA_CLIENT_ID: apps.signIn.clientId,
    ENTRA_CLIENT_SECRET: apps.signIn.clientSecret,
    ENTRA_REDIRECT_URI: `${publicUrl}/api/v1/auth/sso/entra/callback`,
    KEYTURN_ORGANIZATION: 'contoso',
    KEYTURN_CA_FILE: caFile,
    KEYTURN_OUTBOUND_ALLOW: '127.0.0.1/32,::1/128',
    KEYTURN_LEASE_SETTLE_SECONDS: '5',
    AZURE_MANAGED_IDENTITY_CLIENT_ID: IDS.managedIdentityClient,
    AZURE_TENANT_ID: IDS.contoso,
    AZURE_FEDERATED_TOKEN_FILE: cluster.tokenFile,
    O365_EMAIL_ENABLED: 'true',
    O365_TENANT_ID: IDS.contoso,
    O365_CLIENT_ID: apps.mail.clientId,
    O365_CLIENT_SECRET: apps.mail.clientSecret,
    O365_SENDER_EMAIL: 'keyturn@contoso.example',
    AZURE_CLOUD: 'custom',
    AZURE_AUTHORITY_HOST: urls.authority,
    AZURE_GRAPH_URL: urls.graph,
    AZURE_ARM_URL: urls.arm,
    AZURE_AKS_URLS: urls.kubernetes,
    AZURE_DEVOPS_URL: urls.devOps,
    AZURE_KEY_VAULT_URLS: Object.values(urls.vaults).join(','),
  };
}
