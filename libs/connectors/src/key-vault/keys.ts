import type { TokenCredential } from '@azure/core-auth';
import type { CryptographyClient, KeyClient } from '@azure/keyvault-keys';
import type { Cloud } from '../azure/cloud.ts';
import { credentialOf } from '../azure/identity.ts';
import { credentialFor } from '../azure/pipeline.ts';
import { type AzureFailure, explained } from '../azure/rest-errors.ts';
import type { Connection } from '../connector.ts';
import type { Finding } from '../failure.ts';
import { explainVaultRefusal } from './refusals.ts';
import { vaultClientOptions, vaultOriginOf, type VaultSettings } from './vault.ts';

function explain(failure: AzureFailure): Finding | undefined {
  if (failure.innerCode !== 'HardwareKeysNotSupported') return explainVaultRefusal(failure);
  return {
    code: 'vault_not_premium',
    message: 'HSM keys need a Premium Key Vault, and this Key Vault is Standard.',
    fix: 'Use a software key, or upgrade the Key Vault: az keyvault update --name VAULT_NAME --set properties.sku.name=premium',
  };
}

/** One Key Vault's keys, as one identity. The SDK is loaded on first use. */
export class VaultKeys {
  readonly origin: string;
  #client: Promise<KeyClient> | undefined;

  constructor(
    private readonly cloud: Cloud,
    vaultUrl: string,
    private readonly credential: TokenCredential,
  ) {
    this.origin = vaultOriginOf(cloud, vaultUrl);
  }

  static of(connection: Connection<VaultSettings>): VaultKeys {
    return new VaultKeys(connection.cloud, connection.settings.vault_url, credentialOf(connection));
  }

  /** Creates, reads, lists and deletes. */
  async manage<T>(call: (client: KeyClient) => Promise<T>): Promise<T> {
    const client = await (this.#client ??= this.#connect());
    return explained('Key Vault', () => call(client), explain);
  }

  /** Signs, verifies, wraps and unwraps. Without a version, the key's newest is used. */
  use<T>(
    key: { name: string; version?: string },
    call: (client: CryptographyClient) => Promise<T>,
  ): Promise<T> {
    return this.manage((client) => call(client.getCryptographyClient(key.name, { keyVersion: key.version })));
  }

  async #connect(): Promise<KeyClient> {
    const { KeyClient } = await import('@azure/keyvault-keys');
    const credential = credentialFor(this.credential, this.cloud, 'key_vault');
    return new KeyClient(this.origin, credential, vaultClientOptions(this.cloud, this.origin));
  }
}
