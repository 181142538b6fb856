import { createSecretKey, type KeyObject, randomBytes } from 'node:crypto';
import { decrypt, encrypt, keyVersionOf } from './envelope.ts';
import { CryptoError } from './errors.ts';

/** Where an encrypted value is stored. A value that is copied elsewhere cannot be decrypted. */
export interface SealContext {
  organization: string;
  record: string;
  field: string;
}

const partsOf = (context: SealContext): string[] => [context.organization, context.record, context.field];

export const generateKey = (): Buffer => randomBytes(32);

/** One organization's data keys. */
export class KeyRing {
  readonly #keys: ReadonlyMap<number, KeyObject>;

  constructor(keysByVersion: ReadonlyMap<number, Buffer>) {
    // Import each key once. Node is several times slower when it must import a raw key for each call.
    this.#keys = new Map([...keysByVersion].map(([version, key]) => [version, createSecretKey(key)]));
  }

  canOpen(sealed: Buffer): boolean {
    return this.#keys.has(keyVersionOf(sealed));
  }

  seal(version: number, plaintext: Buffer, context: SealContext): Buffer {
    return encrypt(this.#key(version), version, plaintext, partsOf(context));
  }

  open(sealed: Buffer, context: SealContext): Buffer {
    return decrypt(this.#key(keyVersionOf(sealed)), sealed, partsOf(context));
  }

  #key(version: number): KeyObject {
    const key = this.#keys.get(version);
    if (!key) throw new CryptoError('unknown_key_version', `There is no data key with version ${version}.`);
    return key;
  }
}
