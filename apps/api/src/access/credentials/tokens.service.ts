import type { newApiToken, Received } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit } from '../../audit/index.ts';
import { type Caller, Database, Problem, type Transaction } from '../../platform/index.ts';
import { Credential } from '../access.entity.ts';
import { requireAuthorityOverAll } from '../roles/role-changes.service.ts';
import { asNamed, type NamedScope, Scopes } from '../scopes.service.ts';
import { Credentials, type IssuedCredential } from './credentials.service.ts';

const MAX_TOKENS = 100;

export type TokenRequest = Received<typeof newApiToken>;
export type TokenView = Credential & NamedScope;
export type CreatedToken = IssuedCredential & NamedScope;

export const expiryOf = (request: TokenRequest): Date =>
  new Date(Date.now() + request.expires_in_days * 86_400_000);

@Injectable()
export class Tokens {
  constructor(
    private readonly database: Database,
    private readonly credentials: Credentials,
    private readonly scopes: Scopes,
    private readonly audit: Audit,
  ) {}

  listOwn(caller: Caller): Promise<TokenView[]> {
    return this.database.transaction(caller, (tx) => this.ownedBy(tx, caller.id));
  }

  async ownedBy(tx: Transaction, principal_id: string): Promise<TokenView[]> {
    return this.scopes.name(tx, await this.credentials.live(tx, { principal_id, kind: 'api_token' }));
  }

  createPersonal(caller: Caller, request: TokenRequest): Promise<CreatedToken> {
    // A leaked token must not be able to create a longer-lived one, and only a browser sign-in can be rechecked with
    // Entra ID.
    if (caller.identity.credential.kind !== 'session') {
      throw new Problem(
        403,
        'session_required',
        'A personal access token (PAT) can be created only from a browser session.',
        {
          fix: 'Create it in the console, under Your account. For automation, create a machine identity.',
        },
      );
    }
    return this.database.transaction(caller, (tx) => this.createFor(tx, caller, caller, request));
  }

  async createFor(
    tx: Transaction,
    caller: Caller,
    owner: { id: string; name: string },
    request: TokenRequest,
  ): Promise<CreatedToken> {
    await tx.lock(`tokens ${owner.id}`);
    if ((await this.ownedBy(tx, owner.id)).length >= MAX_TOKENS)
      throw Problem.conflict(
        'too_many_tokens',
        `A user or machine identity can have at most ${MAX_TOKENS} tokens.`,
        'Revoke a token first.',
      );

    const { name, permissions = null } = request;
    const token = await this.credentials.issue(tx, {
      kind: 'api_token',
      principal_id: owner.id,
      name,
      permissions,
      expires_at: expiryOf(request),
      ...(await this.scopes.resolve(tx, request)),
    });
    this.audit.record(tx, caller, {
      action: 'token.created',
      target: { type: 'token', id: token.id, name },
      details: {
        owner: owner.name,
        permissions,
        ...asNamed(request),
        expires_at: token.expires_at.toISOString(),
      },
    });
    return { ...token, ...asNamed(request) };
  }

  revoke(caller: Caller, id: string): Promise<void> {
    return this.database.transaction(caller, async (tx) => {
      const token = await tx.get(Credential, { id, kind: 'api_token' }, 'token');
      if (token.principal_id !== caller.id) {
        caller.require('access:write');
        await requireAuthorityOverAll(tx, caller, token.principal_id);
      } else if (caller.identity.credential.id !== id) caller.requireUnlimited();
      await this.credentials.revoke(tx, id);
      this.audit.record(tx, caller, {
        action: 'token.revoked',
        target: { type: 'token', id, name: token.name },
      });
    });
  }

  /** Issues a JWT that has no more permissions and no later expiry than the caller's credential. */
  mintJwt(caller: Caller, minutes: number): Promise<IssuedCredential> {
    const { id, expires_at, limit } = caller.identity.credential;
    return this.database.transaction(caller, async (tx) => {
      const jwt = await this.credentials.issue(tx, {
        kind: 'jwt',
        principal_id: caller.id,
        parent_id: id,
        name: 'short-lived JWT',
        expires_at: new Date(Math.min(expires_at.getTime(), Date.now() + minutes * 60_000)),
        ...limit,
      });
      this.audit.record(tx, caller, {
        action: 'token.minted',
        target: { type: 'token', id: jwt.id, name: jwt.name },
      });
      return jwt;
    });
  }
}
