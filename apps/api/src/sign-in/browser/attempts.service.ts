import { deriveSecret, digest, randomToken } from '@keyturn/crypto';
import { Injectable } from '@nestjs/common';
import { Database, Problem, Settings } from '../../platform/index.ts';

export const ATTEMPT_LIFETIME_MS = 10 * 60_000;

interface Destination {
  /** A tenant id, or `organizations` for any tenant. */
  authority: string;
  return_to: string;
}

export interface Attempt extends Destination {
  state: string;
  nonce: string;
  codeVerifier: string;
}

/**
 * Sign-ins that have been redirected to Entra ID. Each can be completed once, and only in the browser that started it.
 */
@Injectable()
export class SignInAttempts {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
  ) {}

  async begin(browser: string, destination: Destination): Promise<Attempt> {
    const state = randomToken();
    await this.database.installation.query(
      `WITH expired AS (DELETE FROM sign_in_attempts WHERE expires_at < now())
       INSERT INTO sign_in_attempts (digest, authority, return_to, expires_at) VALUES ($1, $2, $3, $4)`,
      [
        digest(`${state} ${browser}`),
        destination.authority,
        destination.return_to,
        new Date(Date.now() + ATTEMPT_LIFETIME_MS),
      ],
    );
    return this.#withSecrets(browser, state, destination);
  }

  async consume(browser: string, state: string): Promise<Attempt> {
    const [[destination]] = await this.database.installation.query<[Destination[]]>(
      'DELETE FROM sign_in_attempts WHERE digest = $1 AND expires_at > now() RETURNING authority, return_to',
      [digest(`${state} ${browser}`)],
    );
    if (!destination) {
      throw new Problem(
        400,
        'sign_in_state_invalid',
        'This sign-in has expired, was already used, or began in another browser.',
        {
          fix: 'Sign in again.',
        },
      );
    }
    return this.#withSecrets(browser, state, destination);
  }

  #withSecrets(browser: string, state: string, destination: Destination): Attempt {
    const derive = (purpose: string): string =>
      deriveSecret(this.settings.sessionSecret, purpose, state, browser);
    return { ...destination, state, nonce: derive('nonce'), codeVerifier: derive('code verifier') };
  }
}
