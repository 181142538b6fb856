import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import type { FastifyRequest } from 'fastify';
import passport from 'passport';
import { Strategy } from 'passport-custom';
import { Caller, type Identity, Problem, Settings } from '../../platform/index.ts';
import { Authenticator } from './authenticator.service.ts';
import { Cookies } from './cookies.service.ts';

const SAFE_METHODS = new Set(['GET', 'HEAD', 'OPTIONS']);

/** Authenticates a request by its bearer token or, without one, by its session cookie. */
@Injectable()
export class CallerStrategy extends PassportStrategy(Strategy) {
  /** Passport's registry is global, and one process may hold several servers. */
  readonly registeredName = `keyturn-${randomUUID()}`;

  constructor(
    private readonly authenticator: Authenticator,
    private readonly cookies: Cookies,
    private readonly settings: Settings,
  ) {
    super();
    passport.use(this.registeredName, this);
  }

  async validate(request: FastifyRequest): Promise<Caller> {
    const identity = await this.identify(request);
    if (!identity) {
      throw new Problem(
        401,
        'unauthenticated',
        'You are not signed in, or your token is invalid, expired or revoked.',
        {
          fix: 'Sign in, or send a valid token in the header "Authorization: Bearer".',
          headers: { 'www-authenticate': 'Bearer' },
        },
      );
    }
    return new Caller(identity, request.ip, request.id);
  }

  private async identify(request: FastifyRequest): Promise<Identity | undefined> {
    const { authorization, origin, 'x-vault-token': vaultToken } = request.headers;
    const token = authorization?.replace(/^Bearer +/i, '') ?? vaultToken;
    if (typeof token === 'string') return this.authenticator.identify(token);

    const session = this.cookies.read(request, 'session');
    if (!session) return undefined;
    // CSRF protection: browsers send cookies with cross-site requests, but always set Origin on a write.
    if (!SAFE_METHODS.has(request.method) && origin !== this.settings.publicOrigin) {
      throw new Problem(
        403,
        'cross_site_request',
        `A write with a session cookie must come from ${this.settings.publicOrigin}.`,
        {
          fix: 'Open the console at that address. Scripts should use an API token.',
        },
      );
    }
    return this.authenticator.identifySession(session);
  }
}
