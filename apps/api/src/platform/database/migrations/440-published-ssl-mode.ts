import { sqlMigration } from './sql-migration.ts';

/** Row-level security would hide every row from a migration that runs as the table's owner. */
const keepVerifying = (table: string): string => `
  ALTER TABLE ${table} NO FORCE ROW LEVEL SECURITY;
  UPDATE ${table} SET settings = settings || '{"published_ssl_mode": "verify-full"}'
  WHERE type = 'postgres' AND settings ->> 'ssl_mode' = 'verify-full';
  ALTER TABLE ${table} FORCE ROW LEVEL SECURITY;`;

/** The default is `require`. Consumers that already check the server's certificate must not stop doing so. */
export const publishedSslMode = sqlMigration(
  440,
  'published-ssl-mode',
  keepVerifying('integrations') + keepVerifying('engines'),
);
