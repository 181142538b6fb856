import type { Finding } from '@keyturn/connectors';
import { CryptoError } from '@keyturn/crypto';
import { Injectable } from '@nestjs/common';
import { Encryption } from '../encryption/index.ts';
import { Database, type Transaction } from '../platform/index.ts';
import { type SealedColumn, sealedColumns } from './sealed-columns.ts';

const BATCH = 200;
const BEFORE_EVERY_ID = '00000000-0000-0000-0000-000000000000';

interface Batch {
  last: string | undefined;
  unreadable: string[];
}

/** Re-encrypts an organization's values with its newest key, in short transactions. */
@Injectable()
export class Reencryption {
  constructor(
    private readonly database: Database,
    private readonly encryption: Encryption,
  ) {}

  /** One pass over all values. It skips locked rows, and reports rows that cannot be decrypted. */
  async pass(organizationId: string, version: number, stop: AbortSignal): Promise<Finding | null> {
    let unreadable: string | undefined;
    for (const column of await this.database.transaction(organizationId, sealedColumns)) {
      let after: string | undefined = BEFORE_EVERY_ID;
      while (after && !stop.aborted) {
        const from: string = after;
        const batch = await this.database.transaction(organizationId, (tx) =>
          this.#batch(tx, column, version, from),
        );
        unreadable ??= batch.unreadable[0];
        after = batch.last;
      }
    }
    if (!unreadable) return null;
    return {
      code: 'sealed_value_unreadable',
      message: `The value in ${unreadable} cannot be decrypted: it was altered or moved in the database. The old key is kept.`,
      fix: 'Restore that row from a backup, or delete the record. The rotation then finishes by itself.',
    };
  }

  async #batch(
    tx: Transaction,
    { field, table, column, keyVersion }: SealedColumn,
    version: number,
    after: string,
  ): Promise<Batch> {
    const rows = await tx.query<{ id: string; sealed: Buffer }>(
      `SELECT id, ${column} AS sealed FROM ${table} WHERE id > $1 AND ${keyVersion} <> $2
       ORDER BY id LIMIT ${BATCH} FOR NO KEY UPDATE SKIP LOCKED`,
      [after, version],
    );
    const resealed = new Map<string, Buffer>();
    const unreadable: string[] = [];
    for (const { id, sealed } of rows) {
      const at = { record: id, field };
      try {
        resealed.set(id, await this.encryption.seal(tx, await this.encryption.open(tx, sealed, at), at));
      } catch (error) {
        if (!(error instanceof CryptoError)) throw error;
        unreadable.push(`${field} of the row ${id}`);
      }
    }
    await tx.query(
      `UPDATE ${table} SET ${column} = new.sealed FROM unnest($1::uuid[], $2::bytea[]) new (id, sealed) WHERE ${table}.id = new.id`,
      [[...resealed.keys()], [...resealed.values()]],
    );
    return { last: rows.at(-1)?.id, unreadable };
  }
}
