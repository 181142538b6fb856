import { Injectable } from '@nestjs/common';
import { Keys } from '../keys/index.ts';
import type { Transaction } from '../platform/index.ts';

const SEALED_CACHE = 'token_caches.sealed_cache';

/** Each person's MSAL cache, refresh token included, sealed in a row of its own. */
@Injectable()
export class TokenCaches {
  constructor(private readonly keys: Keys) {}

  async load(tx: Transaction, personId: string): Promise<string | undefined> {
    const [row] = await tx.query<{ sealed_cache: Buffer }>(
      'SELECT sealed_cache FROM token_caches WHERE id = $1',
      [personId],
    );
    return row && this.keys.open(tx, row.sealed_cache, { record: personId, field: SEALED_CACHE });
  }

  async save(tx: Transaction, personId: string, cache: string): Promise<void> {
    await tx.query(
      `INSERT INTO token_caches (id, sealed_cache) VALUES ($1, $2)
       ON CONFLICT (organization_id, id) DO UPDATE SET sealed_cache = excluded.sealed_cache`,
      [personId, await this.keys.seal(tx, cache, { record: personId, field: SEALED_CACHE })],
    );
  }
}
