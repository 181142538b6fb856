import { hkdfSync } from 'node:crypto';
import { decrypt, encrypt } from './envelope.ts';

/** Wraps the organizations' keys, and nothing else. */
export interface RootKey {
  /** Identifies the root key without revealing key material. */
  readonly id: string;
  wrap(key: Buffer, boundTo: readonly string[]): Promise<Buffer>;
  unwrap(wrapped: Buffer, boundTo: readonly string[]): Promise<Buffer>;
}

/** A root key in this process's memory, derived from KEYTURN_MASTER_KEY. */
export class LocalRootKey implements RootKey {
  readonly id: string;
  readonly #key: Buffer;

  constructor(masterKey: string) {
    const derive = (purpose: string, bytes: number): Buffer =>
      Buffer.from(hkdfSync('sha256', masterKey, 'keyturn', purpose, bytes));
    this.#key = derive('root key', 32);
    this.id = `local:${derive('root key id', 8).toString('hex')}`;
  }

  async wrap(key: Buffer, boundTo: readonly string[]): Promise<Buffer> {
    return encrypt(this.#key, 1, key, boundTo);
  }

  async unwrap(wrapped: Buffer, boundTo: readonly string[]): Promise<Buffer> {
    return decrypt(this.#key, wrapped, boundTo);
  }
}
