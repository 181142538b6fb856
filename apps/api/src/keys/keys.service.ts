import { generateKey, KeyRing, type RootKey } from '@keyturn/crypto';
import { Injectable } from '@nestjs/common';
import { Settings, type Transaction } from '../platform/index.ts';
import { OrganizationKey } from './organization-key.entity.ts';
import { rootKeyOf } from './root-key.ts';

/** Where a sealed value is stored: its row's id, and its column as `table.column`. */
export interface SealedAt {
  record: string;
  field: `${string}.sealed_${string}`;
}

interface UnwrappedKeys {
  data: KeyRing;
  audit: Buffer;
}

const boundTo = (organizationId: string, purpose: string, version: number): string[] => [
  organizationId,
  purpose,
  String(version),
];

/** Seals and opens values with the keys of the transaction's organization. */
@Injectable()
export class Keys {
  readonly #root: RootKey;
  readonly #unwrapped = new Map<string, UnwrappedKeys>();

  constructor(settings: Settings) {
    this.#root = rootKeyOf(settings);
  }

  async createFor(tx: Transaction): Promise<void> {
    await tx.query('INSERT INTO root_keys (id) VALUES ($1) ON CONFLICT DO NOTHING', [this.#root.id]);
    for (const purpose of ['data', 'audit'] as const) {
      const wrapped = await this.#root.wrap(generateKey(), boundTo(tx.organizationId, purpose, 1));
      await tx.insert(OrganizationKey, { purpose, version: 1, root_key_id: this.#root.id, wrapped });
    }
  }

  async seal(tx: Transaction, plaintext: string, at: SealedAt): Promise<Buffer> {
    const { data } = await this.#keysOf(tx);
    return data.seal(Buffer.from(plaintext), { organization: tx.organizationId, ...at });
  }

  async open(tx: Transaction, sealed: Buffer, at: SealedAt): Promise<string> {
    const { data } = await this.#keysOf(tx);
    return data.open(sealed, { organization: tx.organizationId, ...at }).toString();
  }

  async auditKey(tx: Transaction): Promise<Buffer> {
    return (await this.#keysOf(tx)).audit;
  }

  async #keysOf(tx: Transaction): Promise<UnwrappedKeys> {
    const known = this.#unwrapped.get(tx.organizationId);
    if (known) return known;

    const dataKeys = new Map<number, Buffer>();
    let audit: Buffer | undefined;
    for (const { purpose, version, wrapped } of await tx.manager.find(OrganizationKey)) {
      const key = await this.#root.unwrap(wrapped, boundTo(tx.organizationId, purpose, version));
      if (purpose === 'audit') audit = key;
      else dataKeys.set(version, key);
    }
    if (!audit) throw new Error(`The organization ${tx.organizationId} has no keys.`);

    const keys = { data: new KeyRing(dataKeys), audit };
    this.#unwrapped.set(tx.organizationId, keys);
    return keys;
  }
}
