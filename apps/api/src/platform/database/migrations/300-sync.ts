import { reference, sqlMigration, tenantTable } from './sql-migration.ts';

export const sync = sqlMigration(
  300,
  'sync',
  `
  ${tenantTable(
    'secret_targets',
    `project_id uuid NOT NULL,
     environment_id uuid NOT NULL,
     secret_key text NOT NULL,
     rotation_id uuid,
     position integer NOT NULL,
     type text NOT NULL,
     integration_id uuid NOT NULL,
     options jsonb NOT NULL,
     on_drift text NOT NULL CHECK (on_drift IN ('overwrite', 'stop')),
     address text NOT NULL,
     state text NOT NULL CHECK (state IN ('pending', 'in_sync', 'drifted', 'unreachable', 'failed')),
     finding jsonb,
     sealed_fingerprint bytea,
     delivered_version integer,
     delivered_at timestamptz,
     checked_at timestamptz,
     check_due_at timestamptz NOT NULL,
     CONSTRAINT secret_targets_address UNIQUE (organization_id, address),
     ${reference('project_id', 'projects', 'keep')},
     ${reference('environment_id', 'environments', 'keep')},
     ${reference('integration_id', 'integrations', 'keep')},
     ${reference('rotation_id', 'rotation_configs', 'cascade')}`,
  )}
  CREATE INDEX ON secret_targets (organization_id, environment_id, secret_key);
  CREATE INDEX ON secret_targets (organization_id, rotation_id);
  CREATE INDEX ON secret_targets (organization_id, check_due_at);`,
);
