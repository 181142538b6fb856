import { hkdfSync } from 'node:crypto';
import { decrypt, encrypt } from './envelope.ts';

/** Wraps the organizations' keys, and nothing else. */
export interface RootKey {
  /** Tells root keys apart without revealing anything about them. */
  readonly id: string;
  wrap(key: Buffer, boundTo: readonly string[]): Promise<Buffer>;
  unwrap(wrapped: Buffer, boundTo: readonly string[]): Promise<Buffer>;
}

/** A root key held in this process, made from the master key setting. */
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
