import { reference, sqlMigration, tenantTable } from './sql-migration.ts';

export const notifications = sqlMigration(
  200,
  'notifications',
  `
  ${tenantTable(
    'notices',
    `kind text NOT NULL,
     key text NOT NULL,
     project_id uuid,
     content jsonb NOT NULL,
     digested_at timestamptz,
     UNIQUE (organization_id, kind, key),
     ${reference('project_id', 'projects', 'cascade')}`,
  )}
  CREATE INDEX ON notices (organization_id, created_at) WHERE digested_at IS NULL;`,
);
