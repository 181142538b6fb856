import { ConnectorError, managedIdentityCredential, VaultKeys } from '@keyturn/connectors';
import { generateKey, LocalRootKey, type RootKey } from '@keyturn/crypto';
import { Injectable } from '@nestjs/common';
import { Problem, type RootKeySetting, Settings } from '../platform/index.ts';
import { VaultRootKey } from './vault-root-key.ts';

/** The root key from one environment variable: a master key, or any version of one Key Vault key. */
interface Source {
  variable: string;
  find(id: string): RootKey | undefined;
  newest(): Promise<RootKey>;
}

function localSource(variable: string, masterKey: string): Source {
  const key = new LocalRootKey(masterKey);
  return { variable, find: (id) => (id === key.id ? key : undefined), newest: () => Promise.resolve(key) };
}

function vaultSource(variable: string, keyUrl: string, { cloud, managedIdentity }: Settings): Source {
  const vault = new VaultKeys(cloud, keyUrl, managedIdentityCredential(cloud, managedIdentity));
  const [, , name = '', pinned] = new URL(keyUrl).pathname.toLowerCase().split('/');
  const prefix = `${vault.origin}/keys/${name}/`;
  return {
    variable,
    find: (id) =>
      id.startsWith(prefix) ? new VaultRootKey(vault, { name, version: id.slice(prefix.length) }) : undefined,
    async newest() {
      const { keyType, properties } = await vault.manage((client) =>
        client.getKey(name, { version: pinned }),
      );
      if (keyType?.startsWith('RSA') && properties.version)
        return new VaultRootKey(vault, { name, version: properties.version });
      throw new ConnectorError('refused', {
        code: 'root_key_not_rsa',
        message: `${variable} names an ${keyType} key, and only RSA keys can wrap.`,
        fix: 'az keyvault key create --vault-name VAULT_NAME --name keyturn-root --kty RSA --size 3072',
      });
    },
  };
}

/** The configured root keys. No other key is used, even if the database refers to one. */
@Injectable()
export class RootKeys {
  readonly #sources: Source[];

  constructor(settings: Settings) {
    const sourceOf = (setting: RootKeySetting): Source =>
      'keyUrl' in setting
        ? vaultSource(setting.variable, setting.keyUrl, settings)
        : localSource(setting.variable, setting.masterKey);
    this.#sources = settings.rootKeys.map(sourceOf);
  }

  /** The preferred root key, after a test that it can unwrap what it wraps. */
  async preferred(): Promise<RootKey> {
    const root = await this.#sources[0]?.newest();
    if (!root) throw new Error('No root key is configured.');
    await root.unwrap(await root.wrap(generateKey(), ['trial']), ['trial']);
    return root;
  }

  /** The environment variable that provides this key. */
  variableOf(id: string): string | undefined {
    return this.#sources.find((source) => source.find(id))?.variable;
  }

  get(id: string): RootKey {
    const [root] = this.#sources.flatMap((source) => source.find(id) ?? []);
    if (root) return root;
    throw new Problem(503, 'root_key_missing', `The root key ${id} is not configured on this server.`, {
      fix: 'Configure both root keys on every replica before starting a root key rotation.',
    });
  }
}
