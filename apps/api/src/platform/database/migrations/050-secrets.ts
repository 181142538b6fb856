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
  )}

  -- Writers of one key each share the environment. A writer of several has it alone, and needs no lock for each.
  CREATE FUNCTION lock_secrets(environment uuid, keys text[])
  RETURNS SETOF secrets LANGUAGE plpgsql AS $$
  DECLARE whole text := current_organization() || ' secrets of ' || environment;
  BEGIN
    IF cardinality(keys) > 1 THEN
      PERFORM pg_advisory_xact_lock(hashtextextended(whole, 0));
      RETURN QUERY SELECT * FROM secrets WHERE environment_id = environment AND key = ANY(keys);
    ELSE
      PERFORM pg_advisory_xact_lock_shared(hashtextextended(whole, 0));
      PERFORM pg_advisory_xact_lock(hashtextextended(whole || ' ' || keys[1], 0));
      RETURN QUERY SELECT * FROM secrets WHERE environment_id = environment AND key = keys[1];
    END IF;
  END $$;`,
);
