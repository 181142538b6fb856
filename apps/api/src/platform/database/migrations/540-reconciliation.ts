import { reference, sqlMigration, tenantTable } from './sql-migration.ts';

export const reconciliation = sqlMigration(
  540,
  'reconciliation',
  `
  ALTER TABLE secret_targets ADD delivered_secret_id uuid;
  ${tenantTable(
    'reconciliations',
    `rotation_id uuid,
     sync_id uuid,
     engine_id uuid,
     subject_id uuid GENERATED ALWAYS AS (coalesce(rotation_id, sync_id, engine_id)) STORED,
     type text NOT NULL,
     name text NOT NULL,
     project text,
     status text NOT NULL,
     blocks_delivery boolean NOT NULL,
     findings jsonb NOT NULL,
     checked_at timestamptz,
     due_at timestamptz NOT NULL,
     UNIQUE (organization_id, subject_id),
     ${reference('rotation_id', 'rotation_configs', 'cascade')},
     ${reference('sync_id', 'secret_targets', 'cascade')},
     ${reference('engine_id', 'engines', 'cascade')}`,
  )}`,
);
