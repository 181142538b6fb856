import { sqlMigration, tenantTable } from './sql-migration.ts';

export const outsideWrites = sqlMigration(
  420,
  'outside-writes',
  tenantTable(
    'outside_writes',
    `resource text NOT NULL,
     entry text NOT NULL,
     state text NOT NULL,
     UNIQUE (organization_id, resource, entry)`,
  ),
);
