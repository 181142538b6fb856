import { sqlMigration, tenantTable } from './sql-migration.ts';

export const operations = sqlMigration(
  70,
  'operations',
  `
  ${tenantTable(
    'operations',
    `kind text NOT NULL,
     subject_id uuid NOT NULL,
     status text NOT NULL CHECK (status IN ('pending', 'running', 'completed', 'failed', 'cancelled')),
     input jsonb NOT NULL,
     steps jsonb NOT NULL,
     sealed_journal bytea,
     claims integer NOT NULL,
     due_at timestamptz NOT NULL,
     nudged_at timestamptz,
     stuck_since timestamptz,
     finished_at timestamptz`,
  )}
  CREATE INDEX ON operations (organization_id, kind, subject_id, id);
  CREATE INDEX ON operations (organization_id, due_at) WHERE finished_at IS NULL;`,
);
