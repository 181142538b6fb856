import {
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  type KeyObject,
  randomUUID,
} from 'node:crypto';
import { type JWK, type JWTPayload, jwtVerify, SignJWT } from 'jose';

export interface SigningKey {
  kid: string;
  pem: string;
}

export function createSigningKey(): SigningKey {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  return { kid: randomUUID(), pem: privateKey.export({ type: 'pkcs8', format: 'pem' }).toString() };
}

/** Signs with the newest of its keys, and publishes all of them. */
export class TokenSigner {
  readonly #parsed = new Map<string, { privateKey: KeyObject; publicKey: KeyObject }>();

  constructor(private readonly keys: SigningKey[]) {}

  rollOver(): void {
    this.keys.push(createSigningKey());
  }

  publicKeys(): JWK[] {
    return this.keys.map(({ kid }) => ({
      ...this.#pair(kid).publicKey.export({ format: 'jwk' }),
      kid,
      use: 'sig',
    }));
  }

  sign(claims: JWTPayload, lifetimeSeconds = 3600): Promise<string> {
    const kid = this.keys.at(-1)?.kid;
    const now = Math.floor(Date.now() / 1000);
    return new SignJWT({ iat: now, nbf: now, exp: now + lifetimeSeconds, uti: randomUUID(), ...claims })
      .setProtectedHeader({ alg: 'RS256', typ: 'JWT', kid })
      .sign(this.#pair(kid).privateKey);
  }

  /** Returns the token's claims, if the sandbox signed it and it has not expired. */
  async verify(token: string): Promise<JWTPayload | undefined> {
    try {
      return (await jwtVerify(token, ({ kid }) => this.#pair(kid).publicKey, { algorithms: ['RS256'] }))
        .payload;
    } catch {
      return undefined;
    }
  }

  #pair(kid: string | undefined): { privateKey: KeyObject; publicKey: KeyObject } {
    const key = this.keys.find((candidate) => candidate.kid === kid);
    if (!key) throw new Error('Unknown signing key');
    const pair = this.#parsed.get(key.kid) ?? {
      privateKey: createPrivateKey(key.pem),
      publicKey: createPublicKey(key.pem),
    };
    this.#parsed.set(key.kid, pair);
    return pair;
  }
}
