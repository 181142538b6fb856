import { createHmac, hash, type KeyObject, randomBytes, timingSafeEqual } from 'node:crypto';

export const randomToken = (): string => randomBytes(32).toString('base64url');

/** Hashes a random token for storage. With 256 bits of entropy, it needs no salt or key stretching. */
export const digest = (token: string): Buffer => hash('sha256', token, 'buffer');

export const sameSecret = (a: string, b: string): boolean => timingSafeEqual(digest(a), digest(b));

/** A secret that any replica can compute again from the same inputs, so it is never stored. */
export function deriveSecret(key: string, ...inputs: string[]): string {
  return createHmac('sha256', key).update(JSON.stringify(inputs)).digest('base64url');
}

/** A digest for comparing values without storing them. It uses a subkey, separate from the key's other uses. */
export function keyedDigest(key: KeyObject, parts: string[]): string {
  const subkey = createHmac('sha256', key).update('keyed digest').digest('hex');
  return deriveSecret(subkey, ...parts);
}
