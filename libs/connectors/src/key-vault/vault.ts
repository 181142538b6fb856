import type { TokenCredential } from '@azure/core-auth';
import { SecretClient } from '@azure/keyvault-secrets';
import { z } from 'zod';
import { type Cloud, isVaultOrigin } from '../azure/cloud.ts';
import { credentialOf, withAzureIdentity } from '../azure/identity.ts';
import { clientOptions, credentialFor } from '../azure/pipeline.ts';
import { type AzureFailure, explained } from '../azure/rest-errors.ts';
import type { Connection } from '../connector.ts';
import { ConnectorError, type Finding } from '../failure.ts';
import { field } from '../fields.ts';
import { sh } from '../shell.ts';

export const vaultSettingsSchema = withAzureIdentity({
  vault_url: field(z.url({ protocol: /^https$/, error: 'Expected an https address.' }), {
    title: 'Key Vault',
    'x-discover': 'key_vaults',
  }),
});

export type VaultSettings = z.output<typeof vaultSettingsSchema>;

function explain({ innerCode, message }: AzureFailure): Finding | undefined {
  if (innerCode !== 'ForbiddenByRbac') return undefined;
  const principal = /oid=([\w-]+)/.exec(message)?.[1] ?? 'OBJECT_ID';
  const scope = /Resource: '(.*?\/vaults\/[^/']+)/.exec(message)?.[1] ?? 'VAULT_RESOURCE_ID';
  return {
    code: 'vault_role_missing',
    message: `The vault refused ${principal}, which has no role that allows this. A new role can take ten minutes to apply.`,
    fix: sh`az role assignment create --assignee-object-id ${principal} --role ${'Key Vault Secrets Officer'} --scope ${scope}`,
  };
}

/** One vault's data plane, as one identity. */
export class Vault {
  readonly origin: string;
  readonly #secrets: SecretClient;

  constructor(cloud: Cloud, vaultUrl: string, credential: TokenCredential) {
    const url = new URL(vaultUrl);
    if (!isVaultOrigin(cloud, url)) {
      throw new ConnectorError('refused', {
        code: 'foreign_host',
        message: `${url.origin} is not a Key Vault of this cloud, so Keyturn sends no token there.`,
        fix: `Use the vault's own address, https://NAME.${cloud.vaultSuffix}`,
        field: 'vault_url',
      });
    }
    this.origin = url.origin;
    this.#secrets = new SecretClient(url.origin, credentialFor(credential, cloud, 'key_vault'), {
      ...clientOptions(url.origin),
      // The SDK's default follows the newest version, which not every cloud serves.
      serviceVersion: '7.6',
      // The SDK compares the host with the challenge's resource, which a vault listed by address cannot match.
      disableChallengeResourceVerification: cloud.extraVaultOrigins.includes(url.origin),
    });
  }

  static of(connection: Connection<VaultSettings>): Vault {
    return new Vault(connection.cloud, connection.settings.vault_url, credentialOf(connection));
  }

  secrets<T>(call: (client: SecretClient) => Promise<T>): Promise<T> {
    return explained('Key Vault', () => call(this.#secrets), explain);
  }
}
