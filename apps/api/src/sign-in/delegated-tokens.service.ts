import type { TokenCredential } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { type Caller, Database, Locks, Problem } from '../platform/index.ts';
import { EntraApp } from './entra-app.service.ts';
import { TokenCaches } from './token-caches.service.ts';

/** Gets Azure tokens that carry a person's own permissions. */
@Injectable()
export class DelegatedTokens {
  constructor(
    private readonly app: EntraApp,
    private readonly caches: TokenCaches,
    private readonly database: Database,
    private readonly locks: Locks,
  ) {}

  credentialOf(caller: Caller): TokenCredential {
    return {
      getToken: (scopes) =>
        this.locks.hold(`token cache ${caller.id}`, () => this.#acquire(caller, [scopes].flat())),
    };
  }

  async #acquire(caller: Caller, scopes: string[]): Promise<{ token: string; expiresOnTimestamp: number }> {
    const { tenant_id } = caller.identity.organization;
    const client = await this.app.client(tenant_id);
    const cache = client.getTokenCache();
    cache.deserialize(
      (await this.database.transaction(caller, (tx) => this.caches.load(tx, caller.id))) ?? '{}',
    );
    const [account] = await cache.getAllAccounts();
    if (!account) throw new Problem(403, 'sign_in_required', 'Keyturn holds no Azure sign-in for you.');

    const result = await client.acquireTokenSilent({ account, scopes }).catch((error: unknown) => {
      throw this.app.explain(error, tenant_id);
    });
    if (!result.fromCache)
      await this.database.transaction(caller, (tx) => this.caches.save(tx, caller.id, cache.serialize()));
    return { token: result.accessToken, expiresOnTimestamp: result.expiresOn?.getTime() ?? 0 };
  }
}
