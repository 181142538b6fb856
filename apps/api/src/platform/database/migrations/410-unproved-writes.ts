import { sqlMigration } from './sql-migration.ts';

export const unprovedWrites = sqlMigration(
  410,
  'unproved-writes',
  'ALTER TABLE rotation_configs ADD allow_unproved_writes boolean NOT NULL DEFAULT false',
);
