import { hash } from 'node:crypto';
import type { AuthenticationResult } from '@azure/msal-node';
import { type AzureApi, scopeOf, consentCommand, type TokenCredential } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { type Caller, type Identity, Problem, Settings } from '../../platform/index.ts';
import { EntraApp } from '../identity-provider/entra-app.service.ts';
import { BLOCKED_FIX, type GrantFailure, grantFailureIn } from './grant-errors.ts';
import { TokenCaches } from './token-caches.service.ts';

const APIS: AzureApi[] = ['graph', 'arm', 'key_vault', 'sql'];
const RENEW_EARLY_MS = 5 * 60_000;

type Organization = Pick<Identity['organization'], 'slug' | 'tenant_id'>;

interface AccessToken {
  token: string;
  expiresOnTimestamp: number;
}

const accessTokenOf = (result: AuthenticationResult): AccessToken => ({
  token: result.accessToken,
  expiresOnTimestamp: result.expiresOn?.getTime() ?? 0,
});

/** Wraps a newly issued token as a credential for an SDK client. */
export const credentialWith = (result: AuthenticationResult): TokenCredential => ({
  getToken: () => Promise.resolve(accessTokenOf(result)),
});

const signInUrl = (query: Record<string, string>): string =>
  `/api/v1/auth/sso/entra/login?${new URLSearchParams(query).toString()}`;

/** Gets delegated Azure tokens, which carry the user's own permissions. */
@Injectable()
export class DelegatedTokens {
  readonly #underWay = new Map<string, Promise<AccessToken>>();
  readonly #exchanged = new LRUCache<string, AccessToken>({ max: 2000 });

  constructor(
    private readonly settings: Settings,
    private readonly app: EntraApp,
    private readonly caches: TokenCaches,
  ) {}

  /** `fresh` replaces a cached token with a new one from Entra ID, even if it has not expired. */
  credentialOf({ identity }: Caller, { fresh = false } = {}): TokenCredential {
    const { assertion } = identity.credential;
    if (assertion) return this.onBehalfOf(identity.organization, assertion());
    return this.#credential(identity.organization, `${identity.principal.id} ${fresh}`, (scope) =>
      this.#fromStored(identity, scope, fresh),
    );
  }

  /** The on-behalf-of (OBO) flow. `assertion` is an Entra ID access token for Keyturn's API. */
  onBehalfOf(organization: Organization, assertion: string): TokenCredential {
    const holder = hash('sha256', assertion);
    return this.#credential(organization, holder, async (scope) => {
      const known = this.#exchanged.get(`${holder} ${scope}`);
      if (known && known.expiresOnTimestamp > Date.now() + RENEW_EARLY_MS) return known;
      const client = await this.app.client(organization.tenant_id);
      const result = await client.acquireTokenOnBehalfOf({ oboAssertion: assertion, scopes: [scope] });
      const token = accessTokenOf(result as AuthenticationResult);
      this.#exchanged.set(`${holder} ${scope}`, token);
      return token;
    });
  }

  /** Requests that want the same token at the same time share one exchange. */
  #credential(
    organization: Organization,
    holder: string,
    acquire: (scope: string) => Promise<AccessToken>,
  ): TokenCredential {
    return {
      getToken: (scopes) => {
        const [scope = ''] = [scopes].flat();
        const key = `${holder} ${scope}`;
        const acquiring =
          this.#underWay.get(key) ??
          acquire(scope)
            .catch((error: unknown) => Promise.reject(this.#explain(error, organization, scope)))
            .finally(() => this.#underWay.delete(key));
        this.#underWay.set(key, acquiring);
        return acquiring;
      },
    };
  }

  async #fromStored(identity: Identity, scope: string, fresh: boolean): Promise<AccessToken> {
    const { organization, principal } = identity;
    if (principal.kind === 'machine')
      throw new Problem(
        403,
        'delegation_unavailable',
        "A machine identity cannot browse Azure, because browsing uses a signed-in user's own permissions.",
      );
    const result = await this.caches.exclusively(organization.id, principal.object_id, () =>
      this.caches.acquire(identity, [scope], fresh ? 'renew' : 'browse'),
    );
    if (result) return accessTokenOf(result);
    throw new Problem(403, 'sign_in_required', 'Keyturn has no Azure tokens for your account.', {
      fix: 'Sign in to the console.',
      sign_in_url: signInUrl({ organization: organization.slug }),
    });
  }

  #explain(error: unknown, organization: Organization, scope: string): Error {
    if (error instanceof Problem) return error;
    const failure = grantFailureIn(error);
    return failure
      ? this.#problemFor(failure, organization, scope)
      : this.app.explain(error, organization.tenant_id);
  }

  #problemFor({ code, message, claims }: GrantFailure, { slug }: Organization, scope: string): Problem {
    const consent = consentCommand(this.app.registration.clientId);
    if (code === 'no_refresh_token') {
      const fix = `Add the delegated permission offline_access to the sign-in app, consent, and sign in again: ${consent}`;
      return new Problem(403, 'delegation_unavailable', message, { fix });
    }
    const detail = `Keyturn could not get a token for ${scope.replace('/.default', '')}. ${message}`;
    if (code === 'conditional_access_blocked') return new Problem(403, code, detail, { fix: BLOCKED_FIX });

    const api = APIS.find((candidate) => scopeOf(this.settings.cloud, candidate) === scope);
    const sign_in_url = signInUrl({
      organization: slug,
      ...(api && code === 'consent_missing' && { consent: api }),
      ...(api && code === 'mfa_required' && { api }),
      ...(claims && { claims }),
    });
    const fixes: Partial<Record<GrantFailure['code'], string>> = {
      consent_missing: `Sign in again and consent. If your tenant does not let you, an administrator can: ${consent}`,
      // A normal sign-in is for Graph, which needs no MFA, so it would cause the same error again.
      mfa_required: 'Use "Sign in with MFA" on the console\'s Azure page, or open this error\'s sign_in_url.',
    };
    return new Problem(403, code, detail, { fix: fixes[code] ?? 'Sign in again.', sign_in_url, claims });
  }
}
