import { reference, sqlMigration, tenantTable } from './sql-migration.ts';

export const secrets = sqlMigration(
  50,
  'secrets',
  `
  ${tenantTable(
    'secrets',
    `environment_id uuid NOT NULL,
     key text COLLATE "C" NOT NULL,
     version integer NOT NULL,
     updated_at timestamptz NOT NULL,
     UNIQUE (organization_id, environment_id, key),
     ${reference('environment_id', 'environments', 'keep')}`,
  )}
  ${tenantTable(
    'secret_versions',
    `secret_id uuid NOT NULL,
     version integer NOT NULL,
     sealed_value bytea NOT NULL,
     UNIQUE (organization_id, secret_id, version),
     ${reference('secret_id', 'secrets', 'cascade')}`,
  )}`,
);
