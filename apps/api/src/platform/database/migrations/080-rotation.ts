import { reference, sqlMigration, tenantTable } from './sql-migration.ts';

export const rotation = sqlMigration(
  80,
  'rotation',
  `
  ${tenantTable(
    'rotation_configs',
    `name text NOT NULL,
     project_id uuid NOT NULL,
     environment_id uuid NOT NULL,
     secret_key text NOT NULL,
     source jsonb NOT NULL,
     targets jsonb NOT NULL,
     overlap_seconds integer NOT NULL,
     CONSTRAINT rotation_configs_name UNIQUE (organization_id, project_id, name),
     CONSTRAINT rotation_configs_secret UNIQUE (organization_id, environment_id, secret_key),
     ${reference('project_id', 'projects', 'keep')},
     ${reference('environment_id', 'environments', 'keep')}`,
  )}
  ${tenantTable(
    'rotation_credentials',
    `config_id uuid NOT NULL,
     external_id text NOT NULL,
     status text NOT NULL CHECK (status IN ('current', 'retiring', 'retired')),
     expires_at timestamptz,
     UNIQUE (organization_id, config_id, external_id),
     ${reference('config_id', 'rotation_configs', 'cascade')}`,
  )}`,
);
