import { hash, randomBytes } from 'node:crypto';
import { EntraError } from './errors.ts';
import type { UserGrant } from './user-tokens.ts';

const LIFETIME_MS = 600_000;

interface PendingCode {
  grant: UserGrant;
  redirectUri: string;
  codeChallenge?: string;
}

export class AuthorizationCodes {
  readonly #pending = new Map<string, PendingCode>();

  issue(pending: PendingCode): string {
    const code = randomBytes(32).toString('base64url');
    this.#pending.set(code, pending);
    setTimeout(() => this.#pending.delete(code), LIFETIME_MS).unref();
    return code;
  }

  redeem(code: string, clientId: string, redirectUri?: string, verifier = ''): UserGrant {
    const pending = this.#pending.get(code);
    this.#pending.delete(code);
    if (pending?.grant.clientId !== clientId) throw new EntraError(54005);
    if (pending.redirectUri !== redirectUri) throw new EntraError(50011);
    if (pending.codeChallenge && pending.codeChallenge !== hash('sha256', verifier, 'base64url')) {
      throw new EntraError(501481);
    }
    return pending.grant;
  }
}
