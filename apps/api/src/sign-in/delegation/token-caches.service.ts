import type { AuthenticationResult } from '@azure/msal-node';
import { Injectable } from '@nestjs/common';
import { Encryption } from '../../encryption/index.ts';
import { Database, Locks, type Transaction } from '../../platform/index.ts';
import { EntraApp } from '../identity-provider/entra-app.service.ts';

const SEALED_CACHE = 'token_caches.sealed_cache';

export interface CacheOwner {
  organization: { id: string; tenant_id: string };
  principal: { id: string; object_id: string | null };
}

interface StoredCache {
  cache: string;
  /** After sign-out, the cache is used only to recheck the account for the user's PATs. */
  signed_in: boolean;
}

const refreshTokenOnly = (cache: string): string =>
  JSON.stringify({ ...(JSON.parse(cache) as object), AccessToken: {}, IdToken: {} });

/** Stores each user's MSAL token cache, including the refresh token, in an encrypted row. */
@Injectable()
export class TokenCaches {
  constructor(
    private readonly database: Database,
    private readonly locks: Locks,
    private readonly encryption: Encryption,
    private readonly app: EntraApp,
  ) {}

  /** Serializes all changes to a user's cache, so that a refresh never undoes a sign-in or sign-out. */
  exclusively<T>(organizationId: string, objectId: string | null, work: () => Promise<T>): Promise<T> {
    return this.locks.hold(`token cache ${organizationId} ${objectId}`, work);
  }

  /** Returns undefined if no usable sign-in is stored. MSAL's errors are not caught. */
  async acquire(
    { organization, principal }: CacheOwner,
    scopes: string[],
    purpose: 'browse' | 'renew' | 'recheck',
  ): Promise<AuthenticationResult | undefined> {
    const stored = await this.database.transaction(organization.id, (tx) => this.#load(tx, principal.id));
    if (!stored || (purpose !== 'recheck' && !stored.signed_in)) return undefined;

    const client = await this.app.client(organization.tenant_id);
    const cache = client.getTokenCache();
    cache.deserialize(stored.cache);
    const [account] = await cache.getAllAccounts();
    if (!account) return undefined;
    const result = await client.acquireTokenSilent({ account, scopes, forceRefresh: purpose !== 'browse' });
    if (!result.fromCache) {
      const renewed = { ...stored, cache: cache.serialize() };
      await this.database.transaction(organization.id, (tx) => this.save(tx, principal.id, renewed));
    }
    return result;
  }

  async save(tx: Transaction, personId: string, { cache, signed_in }: StoredCache): Promise<void> {
    const kept = signed_in ? cache : refreshTokenOnly(cache);
    await tx.query(
      `INSERT INTO token_caches (id, sealed_cache, signed_in) VALUES ($1, $2, $3)
       ON CONFLICT (organization_id, id) DO UPDATE SET sealed_cache = $2, signed_in = $3`,
      [personId, await this.encryption.seal(tx, kept, { record: personId, field: SEALED_CACHE }), signed_in],
    );
  }

  async keepForRechecksOnly(tx: Transaction, personId: string): Promise<void> {
    const stored = await this.#load(tx, personId);
    if (stored) await this.save(tx, personId, { ...stored, signed_in: false });
  }

  async delete(tx: Transaction, personId: string): Promise<void> {
    await tx.query('DELETE FROM token_caches WHERE id = $1', [personId]);
  }

  async #load(tx: Transaction, personId: string): Promise<StoredCache | undefined> {
    const [row] = await tx.query<{ sealed_cache: Buffer; signed_in: boolean }>(
      'SELECT sealed_cache, signed_in FROM token_caches WHERE id = $1',
      [personId],
    );
    if (!row) return undefined;
    const cache = await this.encryption.open(tx, row.sealed_cache, { record: personId, field: SEALED_CACHE });
    return { cache, signed_in: row.signed_in };
  }
}
