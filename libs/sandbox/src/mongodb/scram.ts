import { createHmac, hash, pbkdf2Sync, randomBytes } from 'node:crypto';

const ITERATIONS = 15_000;

/** What a server keeps in place of the password, in base64. */
export interface ScramSecret {
  salt: string;
  storedKey: string;
  serverKey: string;
}

const hmac = (key: Buffer, text: string): Buffer => createHmac('sha256', key).update(text).digest();
const bytes = (base64: string): Buffer => Buffer.from(base64, 'base64');

export function scramSecretOf(password: string): ScramSecret {
  const salt = randomBytes(28);
  const salted = pbkdf2Sync(password.normalize('NFKC'), salt, ITERATIONS, 32, 'sha256');
  return {
    salt: salt.toString('base64'),
    storedKey: hash('sha256', hmac(salted, 'Client Key'), 'base64'),
    serverKey: hmac(salted, 'Server Key').toString('base64'),
  };
}

export interface ScramExchange {
  challenge: string;
  /** Returns the server's proof, if the client's proof is valid. */
  finish(clientFinal: string): string | undefined;
}

export function usernameIn(clientFirst: string): string {
  return (/^n,,n=([^,]*)/.exec(clientFirst)?.[1] ?? '').replaceAll('=2C', ',').replaceAll('=3D', '=');
}

/** The server's side of SCRAM-SHA-256 (RFC 7677). */
export function startScram(clientFirst: string, { salt, storedKey, serverKey }: ScramSecret): ScramExchange {
  const nonce = `${/,r=([^,]+)/.exec(clientFirst)?.[1]}${randomBytes(24).toString('base64')}`;
  const challenge = `r=${nonce},s=${salt},i=${ITERATIONS}`;
  return {
    challenge,
    finish(clientFinal) {
      const [withoutProof, proof = ''] = clientFinal.split(',p=');
      const transcript = [clientFirst.slice('n,,'.length), challenge, withoutProof].join();
      const signature = hmac(bytes(storedKey), transcript);
      const clientKey = bytes(proof).map((byte, index) => byte ^ (signature[index] ?? 0));
      if (withoutProof !== `c=biws,r=${nonce}` || hash('sha256', clientKey, 'base64') !== storedKey)
        return undefined;
      return `v=${hmac(bytes(serverKey), transcript).toString('base64')}`;
    },
  };
}
