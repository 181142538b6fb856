import { reference, sqlMigration, tenantTable } from './sql-migration.ts';

export const integrations = sqlMigration(
  60,
  'integrations',
  tenantTable(
    'integrations',
    `project_id uuid NOT NULL,
     type text NOT NULL,
     name text NOT NULL,
     settings jsonb NOT NULL,
     sealed_credentials bytea NOT NULL,
     enabled boolean NOT NULL DEFAULT true,
     last_check jsonb,
     CONSTRAINT integrations_name UNIQUE (organization_id, project_id, name),
     ${reference('project_id', 'projects', 'keep')}`,
  ),
);
