import { hash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Identity } from '../../platform/index.ts';
import { Credentials } from '../credentials/credentials.service.ts';
import { Identities } from './identities.service.ts';

/** Returns undefined for a token of another kind, and throws for an invalid token of its own kind. */
type Identify = (token: string) => Promise<Identity | undefined>;

/** Resolves a token to an identity. */
@Injectable()
export class Authenticator {
  readonly #issuers: Identify[];

  constructor(
    private readonly credentials: Credentials,
    private readonly identities: Identities,
  ) {
    this.#issuers = [(token) => credentials.identify(token, 'bearer')];
  }

  alsoAccept(identify: Identify): void {
    this.#issuers.push(identify);
  }

  /** For a bearer token of any kind. */
  identify(token: string): Promise<Identity | undefined> {
    return this.identities.remembered(`bearer ${hash('sha256', token)}`, async () => {
      for (const identify of this.#issuers) {
        const identity = await identify(token);
        if (identity) return identity;
      }
      return undefined;
    });
  }

  identifySession(cookie: string): Promise<Identity | undefined> {
    return this.identities.remembered(`session ${hash('sha256', cookie)}`, () =>
      this.credentials.identify(cookie, 'cookie'),
    );
  }
}
