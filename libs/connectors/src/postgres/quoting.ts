import { createHmac, hash, pbkdf2Sync, randomBytes } from 'node:crypto';
import { escapeIdentifier, escapeLiteral } from 'pg';
import { ConnectorError } from '../failure.ts';

const MAX_NAME_BYTES = 63;
const SCRAM_ITERATIONS = 4096;

/** PostgreSQL silently truncates a longer name, which could then match another role. */
export function postgresName(name: string): string {
  if (Buffer.byteLength(name) <= MAX_NAME_BYTES && !/[\0\p{Cs}]/u.test(name)) return escapeIdentifier(name);
  throw new ConnectorError('refused', {
    code: 'name_invalid',
    message: 'A name in PostgreSQL is text of at most 63 bytes.',
  });
}

/** An ASCII password as the literal of its SCRAM verifier, so that the server's statement log never holds it. */
export function postgresPassword(password: string): string {
  const salt = randomBytes(16);
  const salted = pbkdf2Sync(password, salt, SCRAM_ITERATIONS, 32, 'sha256');
  const key = (name: string): Buffer => createHmac('sha256', salted).update(name).digest();
  const keys = `${hash('sha256', key('Client Key'), 'base64')}:${key('Server Key').toString('base64')}`;
  return escapeLiteral(`SCRAM-SHA-256$${SCRAM_ITERATIONS}:${salt.toString('base64')}$${keys}`);
}
