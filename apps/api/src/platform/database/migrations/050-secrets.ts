import { reference, sqlMigration, tenantTable } from './sql-migration.ts';

export const secrets = sqlMigration(
  50,
  'secrets',
  `
  CREATE FUNCTION secret_search_text(key text, description text, tags text[]) RETURNS text LANGUAGE sql IMMUTABLE
    RETURN lower(concat_ws(' ', key, description, array_to_string(tags, ' ')) COLLATE "default");

  ${tenantTable(
    'secrets',
    `project_id uuid NOT NULL,
     environment_id uuid NOT NULL,
     key text COLLATE "C" NOT NULL,
     version integer NOT NULL,
     fingerprint text NOT NULL,
     description text NOT NULL,
     tags text[] NOT NULL,
     search_text text GENERATED ALWAYS AS (secret_search_text(key, description, tags)) STORED,
     expires_at timestamptz,
     updated_at timestamptz NOT NULL,
     deleted_at timestamptz,
     UNIQUE (organization_id, environment_id, key),
     ${reference('environment_id', 'environments', 'keep')}`,
  )}
  CREATE INDEX ON secrets (organization_id, project_id, key);
  CREATE INDEX ON secrets (organization_id, project_id, key) WHERE deleted_at IS NOT NULL;
  CREATE INDEX ON secrets (organization_id, expires_at) WHERE expires_at IS NOT NULL;
  ${tenantTable(
    'secret_versions',
    `secret_id uuid NOT NULL,
     version integer NOT NULL,
     sealed_value bytea NOT NULL,
     author jsonb NOT NULL,
     reason text NOT NULL,
     expires_at timestamptz,
     UNIQUE (organization_id, secret_id, version),
     ${reference('secret_id', 'secrets', 'cascade')}`,
  )}`,
);
