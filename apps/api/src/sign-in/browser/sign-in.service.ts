import { hash } from 'node:crypto';
import { type AzureApi, scopeOf } from '@keyturn/connectors';
import type { callbackQuery, loginQuery, Received } from '@keyturn/contracts';
import { digest } from '@keyturn/crypto';
import { Injectable } from '@nestjs/common';
import { Credentials, type EntraProfile, People } from '../../access/index.ts';
import { Audit } from '../../audit/index.ts';
import { Organizations } from '../../organizations/index.ts';
import {
  type Actor,
  Database,
  Problem,
  problemFor,
  type RequestOrigin,
  Settings,
  type Transaction,
} from '../../platform/index.ts';
import { credentialWith } from '../delegation/delegated-tokens.service.ts';
import { TokenCaches } from '../delegation/token-caches.service.ts';
import { admittedOrganization } from '../identity-provider/admitted.ts';
import { personIn } from '../identity-provider/claims.ts';
import { EntraApp } from '../identity-provider/entra-app.service.ts';
import { EntraTokens } from '../identity-provider/entra-tokens.service.ts';
import { SignInAttempts } from './attempts.service.ts';
import { pathOnSite } from './return-path.ts';

const PERMISSIONS_TO_CONSENT: Record<AzureApi, string[]> = {
  graph: ['GroupMember.Read.All', 'Application.Read.All'],
  arm: ['user_impersonation'],
  key_vault: ['user_impersonation'],
  sql: ['user_impersonation'],
};

interface Visitor extends RequestOrigin {
  /** The random value in the cookie that binds a sign-in to its browser. */
  browser: string;
  browserName: string;
  previousSession: string | undefined;
}

interface NewSession {
  token: string;
  expires_at: Date;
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

  /** Returns the Entra ID URL to redirect the browser to. */
  async begin(browser: string, query: Received<typeof loginQuery>): Promise<string> {
    const authority = await this.#authorityFor(query.organization);
    const attempt = await this.attempts.begin(browser, { authority, return_to: pathOnSite(query.return_to) });
    return (await this.app.client(authority)).getAuthCodeUrl({
      ...this.#request(),
      state: attempt.state,
      nonce: attempt.nonce,
      codeChallenge: hash('sha256', attempt.codeVerifier, 'base64url'),
      codeChallengeMethod: 'S256',
      loginHint: query.login_hint,
      claims: query.claims,
      ...this.#scopesFor(query),
    });
  }

  async finish(
    query: Received<typeof callbackQuery>,
    visitor: Visitor,
  ): Promise<NewSession & { returnTo: string }> {
    const attempt = await this.attempts.consume(visitor.browser, query.state);
    if (!query.code) throw this.app.explain(query.error_description, attempt.authority);
    const client = await this.app.client(attempt.authority);
    const { codeVerifier, nonce } = attempt;
    const askedAt = new Date();
    const result = await client
      .acquireTokenByCode({ ...this.#request(), code: query.code, codeVerifier, nonce })
      .catch((error: unknown) => {
        if (!String(error).includes('nonce_mismatch')) throw this.app.explain(error, attempt.authority);
        throw new Problem(
          401,
          'id_token_invalid',
          'The ID token was refused: it belongs to another sign-in.',
        );
      });
    const claims = await this.tokens.verifyIdToken(result.idToken, attempt);
    const { id: organizationId } = await admittedOrganization(this.organizations, claims.tid);

    const { address, requestId } = visitor;
    const name = claims.email ?? claims.name ?? claims.oid;
    const actor: Actor = { organizationId, type: 'person', id: null, name, address, requestId };
    const profile = await personIn(claims, this.settings.cloud, credentialWith(result)).catch(
      (error: unknown) => this.#recordFailure(actor, error),
    );
    const session = await this.caches.exclusively(organizationId, claims.oid, () =>
      this.database.transaction(organizationId, (tx) =>
        this.#startSession(tx, actor, visitor, {
          profile,
          askedAt,
          cache: client.getTokenCache().serialize(),
        }),
      ),
    );
    return { ...session, returnTo: attempt.return_to };
  }

  async #startSession(
    tx: Transaction,
    actor: Actor,
    { browserName, address, previousSession }: Visitor,
    { profile, askedAt, cache }: { profile: EntraProfile; askedAt: Date; cache: string },
  ): Promise<NewSession> {
    const { id, name } = await this.people.confirm(tx, profile, askedAt);
    await this.caches.save(tx, id, { cache, signed_in: true });
    if (previousSession)
      await this.credentials.revoke(tx, { kind: 'session', digest: digest(previousSession) });
    this.audit.record(
      tx,
      { ...actor, id },
      { action: 'session.started', target: { type: 'person', id, name } },
    );
    const expires_at = new Date(Date.now() + this.settings.access.sessionHours * 3_600_000);
    return this.credentials.issue(tx, {
      kind: 'session',
      principal_id: id,
      name: browserName,
      address,
      expires_at,
    });
  }

  async #recordFailure(actor: Actor, error: unknown): Promise<never> {
    await this.audit.recordAlone(actor, {
      action: 'session.started',
      outcome: 'failure',
      target: { type: 'person', name: actor.name },
      details: { code: problemFor(error)?.code ?? 'internal_error' },
    });
    throw error;
  }

  /** The `organizations` authority signs users in to their home tenant, so a guest must name the host organization. */
  async #authorityFor(slug: string | undefined): Promise<string> {
    const home = this.app.registration.tenantId;
    if (!slug) return (await this.organizations.all()).length > 1 ? 'organizations' : home;
    const organization = await this.organizations.find({ slug });
    if (!organization) throw Problem.notFound('organization');
    return organization.tenant_id;
  }

  /** Entra ID applies Conditional Access for the first API in the request. The code is still redeemed for Graph. */
  #scopesFor({ api, consent }: Received<typeof loginQuery>): {
    scopes?: string[];
    prompt?: string;
    extraScopesToConsent?: string[];
  } {
    const toConsent = consent ? this.#scopesOf(consent) : [];
    const prompt = consent && 'consent';
    if (!api || api === 'graph') return { prompt, extraScopesToConsent: toConsent };
    return {
      prompt,
      scopes: this.#scopesOf(api),
      extraScopesToConsent: [...this.app.signInScopes, ...toConsent],
    };
  }

  #scopesOf(api: AzureApi): string[] {
    return PERMISSIONS_TO_CONSENT[api].map((name) =>
      scopeOf(this.settings.cloud, api).replace('.default', name),
    );
  }

  #request(): { scopes: string[]; redirectUri: string } {
    return { scopes: this.app.signInScopes, redirectUri: this.app.registration.redirectUri };
  }
}
