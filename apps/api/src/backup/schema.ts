import type pg from 'pg';

export interface Table {
  /** Quoted for SQL, as the names of its columns are. */
  name: string;
  columns: { name: string; type: string }[];
  primary_key: string;
  /** Whether row-level security limits its rows to one organization. */
  tenant: boolean;
  /** The tables that must be restored first. */
  needs: string[];
}

const TABLES = `
  SELECT quote_ident(relname) AS name,
    (SELECT json_agg(json_build_object('name', quote_ident(attname), 'type', format_type(atttypid, atttypmod)) ORDER BY attnum)
     FROM pg_attribute WHERE attrelid = t.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '') AS columns,
    (SELECT string_agg(quote_ident(attname), ', ' ORDER BY array_position(conkey, attnum))
     FROM pg_constraint JOIN pg_attribute ON attrelid = conrelid AND attnum = ANY(conkey)
     WHERE conrelid = t.oid AND contype = 'p') AS primary_key,
    EXISTS (SELECT FROM pg_attribute WHERE attrelid = t.oid AND attname = 'organization_id') AS tenant,
    ARRAY(SELECT confrelid::regclass::text FROM pg_constraint
          WHERE conrelid = t.oid AND contype = 'f' AND NOT condeferrable AND confrelid <> t.oid) AS needs
  FROM pg_class t
  WHERE relnamespace = current_schema()::regnamespace AND relkind = 'r' AND relname <> 'migrations'
  ORDER BY relname`;

/** Keyturn's tables in restore order. They are read from the catalog, so a new table needs no registration. */
export async function tablesOf(owner: pg.Client): Promise<Table[]> {
  const { rows } = await owner.query<Table>(TABLES);
  const ordered = new Map<string, Table>();
  while (ordered.size < rows.length) {
    const next = rows.find(
      ({ name, needs }) => !ordered.has(name) && needs.every((need) => ordered.has(need)),
    );
    if (!next) throw new Error('The tables have circular foreign keys. Make one of them deferrable.');
    ordered.set(next.name, next);
  }
  return [...ordered.values()];
}

/** Row-level security also applies to the schema's owner. */
export async function enter(owner: pg.Client, organizationId: string | null): Promise<void> {
  await owner.query("SELECT set_config('keyturn.organization_id', $1, true)", [organizationId ?? '']);
}
