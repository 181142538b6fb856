import { hash } from 'node:crypto';
import type { callbackQuery, loginQuery, Received } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Credentials, People } from '../access/index.ts';
import { Audit } from '../audit/index.ts';
import { Organizations } from '../organizations/index.ts';
import { type Actor, type Caller, Database, Problem, Settings } from '../platform/index.ts';
import { SignInAttempts } from './attempts.service.ts';
import { EntraApp } from './entra-app.service.ts';
import { EntraTokens } from './entra-tokens.service.ts';
import { pathOnSite } from './return-path.ts';
import { TokenCaches } from './token-caches.service.ts';

const SESSION_LIFETIME_MS = 12 * 3_600_000;

export interface NewSession {
  token: string;
  expiresAt: Date;
  returnTo: string;
}

/** The authorization code flow, with PKCE. */
@Injectable()
export class SignIn {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly app: EntraApp,
    private readonly attempts: SignInAttempts,
    private readonly tokens: EntraTokens,
    private readonly caches: TokenCaches,
    private readonly organizations: Organizations,
    private readonly people: People,
    private readonly credentials: Credentials,
    private readonly audit: Audit,
  ) {}

  /** Gives the address at Entra to send the browser to. */
  async begin(browser: string, query: Received<typeof loginQuery>): Promise<string> {
    const authority =
      (await this.organizations.all()).length > 1 ? 'organizations' : this.app.registration.tenantId;
    const attempt = await this.attempts.begin(browser, { authority, return_to: pathOnSite(query.return_to) });
    return (await this.app.client(authority)).getAuthCodeUrl({
      ...this.#request(),
      state: attempt.state,
      nonce: attempt.nonce,
      codeChallenge: hash('sha256', attempt.codeVerifier, 'base64url'),
      codeChallengeMethod: 'S256',
      loginHint: query.login_hint,
    });
  }

  async finish(
    browser: string,
    query: Received<typeof callbackQuery>,
    from: Pick<Actor, 'address' | 'requestId'>,
  ): Promise<NewSession> {
    const attempt = await this.attempts.consume(browser, query.state);
    if (!query.code) throw this.app.explain(query.error_description, attempt.authority);
    const client = await this.app.client(attempt.authority);
    const { idToken } = await client
      .acquireTokenByCode({
        ...this.#request(),
        code: query.code,
        codeVerifier: attempt.codeVerifier,
        nonce: attempt.nonce,
      })
      .catch((error: unknown) => {
        throw this.app.explain(error, attempt.authority);
      });
    const claims = await this.tokens.verifyIdToken(idToken, attempt);
    const organization = await this.organizations.find({ tenant_id: claims.tid });
    if (!organization)
      throw new Problem(403, 'tenant_not_admitted', `The tenant ${claims.tid} has no organization here.`);

    return this.database.transaction(organization.id, async (tx) => {
      const name = claims.name ?? claims.oid;
      const person = await this.people.admit(tx, {
        object_id: claims.oid,
        name,
        email: claims.email ?? null,
        appRoles: claims.roles,
      });
      await this.caches.save(tx, person.id, client.getTokenCache().serialize());
      const expiresAt = new Date(Date.now() + SESSION_LIFETIME_MS);
      const { token } = await this.credentials.issue(tx, {
        kind: 'session',
        principal_id: person.id,
        name: '',
        expires_at: expiresAt,
      });
      const actor: Actor = {
        ...from,
        organizationId: organization.id,
        type: 'person',
        id: person.id,
        name: person.email ?? name,
      };
      this.audit.record(tx, actor, {
        action: 'session.started',
        target: { type: 'person', id: person.id, name },
      });
      return { token, expiresAt, returnTo: attempt.return_to };
    });
  }

  signOut(caller: Caller): Promise<void> {
    return this.database.transaction(caller, async (tx) => {
      await this.credentials.revoke(tx, caller.identity.credential.id);
      this.audit.record(tx, caller, {
        action: 'session.ended',
        target: { type: 'person', id: caller.id, name: caller.name },
      });
    });
  }

  #request(): { scopes: string[]; redirectUri: string } {
    return {
      scopes: ['email', `${this.settings.cloud.graphUrl}/User.Read`],
      redirectUri: this.app.registration.redirectUri,
    };
  }
}
