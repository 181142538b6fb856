import { hash } from 'node:crypto';
import type { VaultKeys } from '@keyturn/connectors';
import { CryptoError, type RootKey } from '@keyturn/crypto';

const ALGORITHM = 'RSA-OAEP-256';

/** Key Vault takes no associated data, so a digest of it is wrapped along with the key. */
const labelOf = (boundTo: readonly string[]): Buffer => hash('sha256', JSON.stringify(boundTo), 'buffer');

/** One version of an RSA key that never leaves Key Vault. Its id is its URL. */
export class VaultRootKey implements RootKey {
  readonly id: string;

  constructor(
    private readonly vault: VaultKeys,
    private readonly key: { name: string; version: string },
  ) {
    this.id = `${vault.origin}/keys/${key.name}/${key.version}`;
  }

  async wrap(key: Buffer, boundTo: readonly string[]): Promise<Buffer> {
    const labelled = Buffer.concat([labelOf(boundTo), key]);
    const { result } = await this.vault.use(this.key, (client) => client.wrapKey(ALGORITHM, labelled));
    return Buffer.from(result);
  }

  async unwrap(wrapped: Buffer, boundTo: readonly string[]): Promise<Buffer> {
    const result = await this.vault.unwrap(this.key, ALGORITHM, wrapped);
    const label = labelOf(boundTo);
    if (!label.equals(result.subarray(0, label.length)))
      throw new CryptoError('authentication_failed', 'The wrapped key belongs to another record.');
    return result.subarray(label.length);
  }
}
