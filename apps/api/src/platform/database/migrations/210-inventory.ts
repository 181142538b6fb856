import { reference, sqlMigration, tenantTable } from './sql-migration.ts';

export const inventory = sqlMigration(
  210,
  'inventory',
  `
  ${tenantTable(
    'inventory_syncs',
    `due_at timestamptz NOT NULL,
     settings jsonb,
     synced_at timestamptz,
     findings jsonb NOT NULL DEFAULT '[]',
     ${reference('id', 'integrations', 'cascade')}`,
  )}
  ${tenantTable(
    'inventory_items',
    `integration_id uuid NOT NULL,
     project_id uuid NOT NULL,
     position text COLLATE "C" NOT NULL,
     kind text NOT NULL,
     holder_id text NOT NULL,
     holder_name text NOT NULL,
     key_id text NOT NULL,
     name text NOT NULL,
     expires_at timestamptz,
     owners jsonb NOT NULL,
     ${reference('integration_id', 'integrations', 'cascade')}`,
  )}
  CREATE INDEX ON inventory_items (organization_id, position);
  CREATE INDEX ON inventory_items (organization_id, integration_id);`,
);
