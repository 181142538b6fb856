import { hash, randomBytes } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { codePage, page } from '../entra/pages.ts';
import type { TokenSigner } from '../entra/token-signer.ts';
import { Refusal } from '../host.ts';
import { urlOf } from '../paging.ts';
import { DEVICE_GRANT, DeviceCodes } from './device-codes.ts';

export type Form = Partial<Record<string, string>>;
export type FormRequest = FastifyRequest<{ Body: Form | undefined; Querystring: Form }>;

export interface OAuthClient {
  id: string;
  /** A public client has none. */
  secret?: string;
  /** On loopback, any port matches. */
  redirectUris?: string[];
}

/** The identity and access that a token represents. */
export interface Access {
  subject: string;
  clientId: string;
  scope: string;
  audience?: string;
}

interface Policy {
  title: string;
  clients: OAuthClient[];
  /** If undefined, tokens never expire and have no refresh token. */
  lifetimeSeconds?: number;
  /** A refresh token works once. */
  rotatesRefreshTokens?: boolean;
  signer?: TokenSigner;
}

const DEVICE_ERRORS = {
  unknown: 'invalid_grant',
  expired: 'expired_token',
  declined: 'access_denied',
  pending: 'authorization_pending',
  too_fast: 'slow_down',
};

export const DEFAULT_PERSON = 'developer@contoso.example';

export const oauthError = (error: string, error_description: string): Refusal =>
  new Refusal(error === 'invalid_client' ? 401 : 400, { error, error_description });

const random = (): string => randomBytes(24).toString('base64url');
const withoutPort = (uri: string): string => uri.replace(/^(http:\/\/(localhost|127\.0\.0\.1)):\d+/, '$1');

/**
 * The standard OAuth flows, shared by the simulated GitHub, Google and generic providers. State is kept only in memory.
 */
export class AuthorizationServer {
  readonly accessTokens = new Map<string, Access & { expiresAt: number }>();
  readonly refreshTokens = new Map<string, Access>();
  readonly #codes = new Map<string, Access & { redirectUri: string; challenge: string }>();
  readonly #devices = new DeviceCodes<{ subject: string }>();

  constructor(readonly policy: Policy) {}

  issue(access: Access): { access_token: string; token_type: string; scope: string; expires_in?: number } {
    const { lifetimeSeconds } = this.policy;
    const access_token = random();
    this.accessTokens.set(access_token, {
      ...access,
      expiresAt: Date.now() + (lifetimeSeconds ?? Infinity) * 1000,
    });
    return { access_token, token_type: 'Bearer', scope: access.scope, expires_in: lifetimeSeconds };
  }

  accessOf(token = ''): Access | undefined {
    const access = this.accessTokens.get(token);
    return access && access.expiresAt > Date.now() ? access : undefined;
  }

  bearerOf({ headers }: FastifyRequest): Access {
    const access = this.accessOf(/^bearer (.+)/i.exec(headers.authorization ?? '')?.[1]);
    if (!access) throw new Refusal(401, { error: 'invalid_token', message: 'Bad credentials' });
    return access;
  }

  clientOf({ headers, body = {} }: FormRequest): OAuthClient {
    const basic = /^basic (.+)/i.exec(headers.authorization ?? '')?.[1];
    const [id, secret] = basic
      ? atob(basic).split(':').map(decodeURIComponent)
      : [body.client_id, body.client_secret];
    const client = this.policy.clients.find(
      (candidate) => candidate.id === id && candidate.secret === secret,
    );
    if (!client) throw oauthError('invalid_client', 'The client is unknown, or its secret is wrong.');
    return client;
  }

  /** Signs in whoever `login_hint` names, without asking. */
  addAuthorizePage(app: FastifyInstance, path: string): void {
    app.get(path, ({ query }: FormRequest, reply) => {
      const {
        client_id: clientId = '',
        redirect_uri: redirectUri = '',
        code_challenge: challenge,
        scope = '',
        state = '',
      } = query;
      if (
        !this.policy.clients
          .find(({ id }) => id === clientId)
          ?.redirectUris?.includes(withoutPort(redirectUri))
      )
        throw oauthError('redirect_uri_mismatch', 'The redirect URI is not registered for this client.');
      if (!challenge || query.code_challenge_method !== 'S256' || query.response_type !== 'code')
        throw oauthError('invalid_request', 'Only the code flow with an S256 challenge is offered.');
      const code = random();
      this.#codes.set(code, {
        subject: query.login_hint ?? DEFAULT_PERSON,
        clientId,
        scope,
        redirectUri,
        challenge,
      });
      return reply.redirect(`${redirectUri}?${new URLSearchParams({ code, state }).toString()}`);
    });
  }

  /** The page is at `path`, and a device asks for its code at `path/code`. */
  addDevicePages(app: FastifyInstance, path: string): void {
    app.post(`${path}/code`, (request: FormRequest) =>
      this.#devices.start(this.clientOf(request).id, request.body?.scope ?? '', urlOf(request).origin + path),
    );
    app.get(path, ({ query }: FormRequest, reply) => {
      const waiting = this.#devices.waitingFor(query.user_code);
      void reply.type('text/html');
      if (!waiting) return reply.code(query.user_code ? 404 : 200).send(codePage(this.policy.title));
      waiting.outcome = query.decline ? 'declined' : { subject: query.login_hint ?? DEFAULT_PERSON };
      return page('You can go back to your device', '', this.policy.title);
    });
  }

  /** Handles a token request for one of the standard OAuth grant types. */
  async grant(request: FormRequest): Promise<object> {
    const client = this.clientOf(request);
    const form = request.body ?? {};
    switch (form.grant_type) {
      case 'authorization_code':
        return this.#signedIn(this.#redeem(client, form));
      case DEVICE_GRANT: {
        const result = this.#devices.poll(form.device_code ?? '', client.id);
        if (typeof result === 'string') throw oauthError(DEVICE_ERRORS[result], `The sign-in is ${result}.`);
        return this.#signedIn({ ...result.approval, clientId: client.id, scope: result.scope });
      }
      case 'refresh_token':
        return this.#refresh(client, form);
      case 'client_credentials':
        if (!client.secret) throw oauthError('unauthorized_client', 'A public client cannot act as itself.');
        return this.issue({ subject: client.id, clientId: client.id, scope: form.scope ?? '' });
      default:
        throw oauthError('unsupported_grant_type', 'The grant type is not offered.');
    }
  }

  #redeem(client: OAuthClient, { code = '', redirect_uri, code_verifier = '' }: Form): Access {
    const pending = this.#codes.get(code);
    this.#codes.delete(code);
    if (
      pending?.clientId !== client.id ||
      pending.redirectUri !== redirect_uri ||
      pending.challenge !== hash('sha256', code_verifier, 'base64url')
    )
      throw oauthError('invalid_grant', 'The code, its redirect URI or its verifier is wrong.');
    return pending;
  }

  #refresh(client: OAuthClient, { refresh_token = '', scope }: Form): Promise<object> {
    const access = this.refreshTokens.get(refresh_token);
    if (access?.clientId !== client.id)
      throw oauthError('invalid_grant', 'The refresh token is unknown, used or revoked.');
    if (scope?.split(' ').some((name) => !access.scope.split(' ').includes(name)))
      throw oauthError('invalid_scope', 'The scope was not granted at sign-in.');
    if (!this.policy.rotatesRefreshTokens) return this.#tokens({ ...access, scope: scope ?? access.scope });
    this.refreshTokens.delete(refresh_token);
    return this.#signedIn(access);
  }

  async #signedIn(access: Access): Promise<object> {
    if (!this.policy.lifetimeSeconds) return this.#tokens(access);
    const refresh_token = random();
    this.refreshTokens.set(refresh_token, access);
    return { ...(await this.#tokens(access)), refresh_token };
  }

  async #tokens(access: Access): Promise<object> {
    const claims = { aud: access.clientId, sub: access.subject, email: access.subject };
    const id_token = access.scope.split(' ').includes('openid')
      ? await this.policy.signer?.sign(claims)
      : undefined;
    return { ...this.issue(access), id_token };
  }
}
