import { createHmac, hash, type KeyObject, randomBytes, timingSafeEqual } from 'node:crypto';

export const randomToken = (): string => randomBytes(32).toString('base64url');

/** How a random token is stored. With 256 bits of entropy it needs neither salt nor stretching. */
export const digest = (token: string): Buffer => hash('sha256', token, 'buffer');

export const sameSecret = (a: string, b: string): boolean => timingSafeEqual(digest(a), digest(b));

/** A secret that any replica can compute again from the same inputs, so it is never stored. */
export function deriveSecret(key: string, ...inputs: string[]): string {
  return createHmac('sha256', key).update(JSON.stringify(inputs)).digest('base64url');
}

/** Tells whether values are equal without storing them. The label keeps it apart from the key's other uses. */
export function keyedDigest(key: KeyObject, parts: string[]): string {
  const subkey = createHmac('sha256', key).update('keyed digest').digest('hex');
  return deriveSecret(subkey, ...parts);
}
