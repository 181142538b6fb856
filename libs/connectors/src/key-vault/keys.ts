import type { TokenCredential } from '@azure/core-auth';
import type { CryptographyClient, KeyClient, KeyWrapAlgorithm } from '@azure/keyvault-keys';
import type { Cloud } from '../azure/cloud.ts';
import { credentialOf } from '../azure/identity.ts';
import { credentialFor } from '../azure/pipeline.ts';
import { type AzureFailure, explained } from '../azure/rest-errors.ts';
import type { Connection } from '../connector.ts';
import { ConnectorError, type Finding } from '../failure.ts';
import { sh } from '../shell.ts';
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

const unusableKey = (id: string, reason: string, option: string): ConnectorError =>
  new ConnectorError('refused', {
    code: 'vault_key_unusable',
    message: `The key ${id} ${reason}.`,
    fix: `Use another key, or change this one: ${sh`az keyvault key set-attributes --id ${id}`} ${option}`,
  });

/** The SDK checks a key's dates and permitted operations itself, and throws plain errors. */
function explainUnusableKey(error: unknown): never {
  const text = error instanceof Error ? error.message : '';
  const [, id, state] = /^Key (\S+) ((?:expired at|can't be used before) \S+)$/.exec(text) ?? [];
  if (id && state)
    throw unusableKey(id, state, state.startsWith('expired') ? '--expires TIME' : '--not-before TIME');

  const [, operation, limitedId] = /^Operation (\w+) is not supported on key (\S+)$/.exec(text) ?? [];
  if (!operation || !limitedId) throw error;
  const needed = operation.includes('wrap') ? 'wrapKey unwrapKey' : 'sign verify';
  throw unusableKey(limitedId, `does not allow the operation ${operation}`, `--ops ${needed}`);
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

  /** Signs, verifies and wraps. Without a version, the key's newest is used. */
  use<T>(
    key: { name: string; version?: string },
    call: (client: CryptographyClient) => Promise<T>,
  ): Promise<T> {
    return this.manage((client) =>
      call(client.getCryptographyClient(key.name, { keyVersion: key.version })),
    ).catch(explainUnusableKey);
  }

  /**
   * Key Vault unwraps with an expired key, so that what the key protected can be recovered. The SDK would refuse that
   * itself, so it gets the key without its dates.
   */
  async unwrap(
    key: { name: string; version: string },
    algorithm: KeyWrapAlgorithm,
    wrapped: Buffer,
  ): Promise<Buffer> {
    const { CryptographyClient } = await import('@azure/keyvault-keys');
    const { name, version } = key;
    const client = new CryptographyClient(
      { id: `${this.origin}/keys/${name}/${version}`, name, properties: { name, vaultUrl: this.origin } },
      credentialFor(this.credential, this.cloud, 'key_vault'),
      vaultClientOptions(this.cloud, this.origin),
    );
    return Buffer.from(
      (await explained('Key Vault', () => client.unwrapKey(algorithm, wrapped), explain)).result,
    );
  }

  async #connect(): Promise<KeyClient> {
    const { KeyClient } = await import('@azure/keyvault-keys');
    const credential = credentialFor(this.credential, this.cloud, 'key_vault');
    return new KeyClient(this.origin, credential, vaultClientOptions(this.cloud, this.origin));
  }
}
