/** Where one Azure cloud's services live. Tokens are sent to these hosts and to no others. */
export interface Cloud {
  authorityHost: string;
  graphUrl: string;
  armUrl: string;
  vaultSuffix: string;
  sqlSuffix: string;
  /** Origins of vaults that do not end in `vaultSuffix`. */
  extraVaultOrigins: string[];
}

export const CLOUDS = {
  global: {
    authorityHost: 'https://login.microsoftonline.com',
    graphUrl: 'https://graph.microsoft.com',
    armUrl: 'https://management.azure.com',
    vaultSuffix: 'vault.azure.net',
    sqlSuffix: 'database.windows.net',
    extraVaultOrigins: [],
  },
  us_government: {
    authorityHost: 'https://login.microsoftonline.us',
    graphUrl: 'https://graph.microsoft.us',
    armUrl: 'https://management.usgovcloudapi.net',
    vaultSuffix: 'vault.usgovcloudapi.net',
    sqlSuffix: 'database.usgovcloudapi.net',
    extraVaultOrigins: [],
  },
  china: {
    authorityHost: 'https://login.partner.microsoftonline.cn',
    graphUrl: 'https://microsoftgraph.chinacloudapi.cn',
    armUrl: 'https://management.chinacloudapi.cn',
    vaultSuffix: 'vault.azure.cn',
    sqlSuffix: 'database.chinacloudapi.cn',
    extraVaultOrigins: [],
  },
} satisfies Record<string, Cloud>;

export type AzureApi = 'graph' | 'arm' | 'key_vault' | 'sql';

/** The scope that asks for everything consented on an API. */
export function scopeOf(cloud: Cloud, api: AzureApi): string {
  const resources = {
    graph: cloud.graphUrl,
    arm: cloud.armUrl,
    key_vault: `https://${cloud.vaultSuffix}`,
    sql: `https://${cloud.sqlSuffix}`,
  };
  return `${resources[api]}/.default`;
}

export function isVaultOrigin(cloud: Cloud, url: URL): boolean {
  if (cloud.extraVaultOrigins.includes(url.origin)) return true;
  return url.protocol === 'https:' && url.port === '' && url.hostname.endsWith(`.${cloud.vaultSuffix}`);
}
