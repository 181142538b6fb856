import { keyVersionSql } from '@keyturn/crypto';
import pg from 'pg';
import type { SealedAt } from '../encryption/index.ts';
import type { Transaction } from '../platform/index.ts';

export interface SealedColumn {
  field: SealedAt['field'];
  /** These three fields are SQL fragments. */
  table: string;
  column: string;
  keyVersion: string;
}

/** Finds the columns by name, so that a new table takes part in key rotation without registering. */
export async function sealedColumns(tx: Transaction): Promise<SealedColumn[]> {
  const found = await tx.query<{ relname: string; attname: `sealed_${string}` }>(`
    SELECT relname, attname FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
    WHERE pg_table_is_visible(attrelid) AND relkind IN ('r', 'v')
      AND starts_with(attname, 'sealed_') AND atttypid = 'bytea'::regtype
    ORDER BY relname, attname`);
  return found.map(({ relname, attname }) => ({
    field: `${relname}.${attname}`,
    table: pg.escapeIdentifier(relname),
    column: pg.escapeIdentifier(attname),
    keyVersion: keyVersionSql(pg.escapeIdentifier(attname)),
  }));
}

/** Counts the values encrypted with each version of the data key, in one snapshot. */
export async function countSealed(tx: Transaction): Promise<Map<number, number>> {
  const versions = (await sealedColumns(tx)).map(
    ({ table, column, keyVersion }) =>
      `SELECT ${keyVersion} AS version FROM ${table} WHERE ${column} IS NOT NULL`,
  );
  const counts = await tx.query<{ version: number; count: number }>(
    `SELECT version, count(*)::integer FROM (${versions.join(' UNION ALL ')}) sealed GROUP BY version`,
  );
  return new Map(counts.map(({ version, count }) => [version, count]));
}
