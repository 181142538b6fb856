export const TENANT_TABLES = `
  SELECT relname AS name, relrowsecurity AND relforcerowsecurity AS forced
  FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
  WHERE attname = 'organization_id' AND relkind = 'r' AND relnamespace = 'public'::regnamespace`;

/** Switches row-level security on every table, so that a test can show what the other layer does alone. */
export async function setRowSecurity(keyturn, isOn) {
  for (const { name } of [...(await keyturn.sql(TENANT_TABLES)), { name: 'organizations' }])
    await keyturn.sql(`ALTER TABLE ${name} ${isOn ? 'ENABLE' : 'DISABLE'} ROW LEVEL SECURITY`);
}
