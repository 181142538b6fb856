import { createCipheriv, createDecipheriv, type KeyObject, randomBytes } from 'node:crypto';
import { CryptoError } from './errors.ts';

// format (1 byte) | key version (4) | nonce (12) | ciphertext | tag (16)
const FORMAT = 1;
const HEADER_BYTES = 5;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const CIPHER = 'aes-256-gcm';

/** JSON delimits the parts, so ("ab", "c") and ("a", "bc") produce different associated data. */
function associatedData(header: Buffer, boundTo: readonly string[]): Buffer {
  return Buffer.concat([header, Buffer.from(JSON.stringify(boundTo))]);
}

export function encrypt(
  key: KeyObject | Buffer,
  keyVersion: number,
  plaintext: Buffer,
  boundTo: readonly string[],
): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt8(FORMAT, 0);
  header.writeUInt32BE(keyVersion, 1);

  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, key, nonce).setAAD(associatedData(header, boundTo));
  return Buffer.concat([header, nonce, cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]);
}

export function keyVersionOf(envelope: Buffer): number {
  if (envelope.length < HEADER_BYTES + NONCE_BYTES + TAG_BYTES || envelope.readUInt8(0) !== FORMAT) {
    throw new CryptoError(
      'unknown_format',
      'The encrypted value has a format that this release cannot read.',
    );
  }
  return envelope.readUInt32BE(1);
}

export function decrypt(key: KeyObject | Buffer, envelope: Buffer, boundTo: readonly string[]): Buffer {
  const bodyStart = HEADER_BYTES + NONCE_BYTES;
  try {
    const decipher = createDecipheriv(CIPHER, key, envelope.subarray(HEADER_BYTES, bodyStart), {
      authTagLength: TAG_BYTES,
    })
      .setAAD(associatedData(envelope.subarray(0, HEADER_BYTES), boundTo))
      .setAuthTag(envelope.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(envelope.subarray(bodyStart, -TAG_BYTES)), decipher.final()]);
  } catch {
    throw new CryptoError(
      'authentication_failed',
      'Cannot decrypt the value: it was altered, belongs to another record, or was encrypted with another key.',
    );
  }
}

/** `keyVersionOf` as a PostgreSQL expression. It reads only the header of a long value. */
export function keyVersionSql(column: string): string {
  return `('x' || encode(substring(${column} FROM 2 FOR 4), 'hex'))::bit(32)::integer`;
}
