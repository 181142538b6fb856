import { APPLICATION_ROLE } from '../connection.ts';
import { sqlMigration } from './sql-migration.ts';

export const keyRotation = sqlMigration(
  110,
  'key-rotation',
  `
  -- The root key that was activated last wraps new keys, whatever each replica's settings prefer.
  ALTER TABLE root_keys ADD activated_at timestamptz NOT NULL DEFAULT now(), ADD problem jsonb;
  GRANT UPDATE ON root_keys TO ${APPLICATION_ROLE};

  ALTER TABLE organization_keys ADD retired_at timestamptz, ADD problem jsonb;`,
);
