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
     integration_id uuid GENERATED ALWAYS AS ((source ->> 'integration_id')::uuid) STORED,
     resource text,
     client_id text,
     overlap_seconds integer NOT NULL,
     schedule jsonb,
     paused boolean NOT NULL,
     next_run_at timestamptz,
     last_run_id uuid,
     rotated_at timestamptz,
     ${reference('integration_id', 'integrations', 'keep')},
     CONSTRAINT rotation_configs_name UNIQUE (organization_id, project_id, name),
     CONSTRAINT rotation_configs_secret UNIQUE (organization_id, environment_id, secret_key),
     ${reference('project_id', 'projects', 'keep')},
     ${reference('environment_id', 'environments', 'keep')}`,
  )}
  ${tenantTable(
    'rotation_credentials',
    `config_id uuid NOT NULL,
     execution_id uuid,
     external_ids text[] NOT NULL,
     status text NOT NULL CHECK (status IN ('unpublished', 'active', 'retiring', 'removing', 'retired')),
     retirement_id uuid,
     sealed_value bytea,
     expires_at timestamptz,
     published_at timestamptz,
     ${reference('config_id', 'rotation_configs', 'cascade')}`,
  )}
  CREATE INDEX ON rotation_configs (organization_id, next_run_at) WHERE NOT paused;
  CREATE INDEX ON rotation_credentials (organization_id, config_id) WHERE status <> 'retired';
  CREATE INDEX ON rotation_credentials (organization_id, retirement_id);`,
);
