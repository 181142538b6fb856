import { createHmac, type KeyObject } from 'node:crypto';

export const GENESIS_HASH = Buffer.alloc(32);

/** PostgreSQL's jsonb reorders keys, so the hash must not depend on their order. */
function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).toSorted(([a], [b]) => (a < b ? -1 : 1)));
}

/**
 * Links an event to its predecessor. The HMAC key prevents someone with only database access from rebuilding the chain.
 */
export function chainHash(key: KeyObject | Buffer, previousHash: Buffer, event: object): Buffer {
  return createHmac('sha256', key)
    .update(previousHash)
    .update(JSON.stringify(event, withSortedKeys))
    .digest();
}
