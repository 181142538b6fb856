import { APPLICATION_ROLE } from '../connection.ts';
import { sqlMigration } from './sql-migration.ts';

const VALUE_COLUMNS =
  'secret_id uuid, key text, version integer, version_id uuid, written_at timestamptz, expires_at timestamptz, sealed_value bytea';

export const secretReads = sqlMigration(
  100,
  'secret-reads',
  `
  -- These two enter the organization themselves, so that a read is one statement with a cached plan.
  CREATE FUNCTION read_secrets(organization uuid, environment uuid, keys text[], versions bigint[])
  RETURNS TABLE (place_in_list integer, ${VALUE_COLUMNS}) LANGUAGE plpgsql SET plan_cache_mode = force_generic_plan AS $$ BEGIN
    PERFORM set_config('keyturn.organization_id', organization::text, true);
    RETURN QUERY
      SELECT wanted.ordinal::integer - 1, s.id, s.key, v.version, v.id, v.created_at, v.expires_at, v.sealed_value
      FROM unnest(keys, versions) WITH ORDINALITY wanted (key, version, ordinal),
        LATERAL (SELECT * FROM secrets n
                 WHERE n.environment_id = environment AND n.key = wanted.key AND n.deleted_at IS NULL LIMIT 1) s,
        LATERAL (SELECT * FROM secret_versions n
                 WHERE n.secret_id = s.id AND n.version = coalesce(wanted.version, s.version) LIMIT 1) v;
  END $$;

  -- Values past the first max_bytes come back null, which bounds the server's memory.
  CREATE FUNCTION read_environment(organization uuid, environment uuid, max_rows integer, max_bytes integer)
  RETURNS TABLE (${VALUE_COLUMNS}) LANGUAGE plpgsql AS $$ BEGIN
    PERFORM set_config('keyturn.organization_id', organization::text, true);
    RETURN QUERY
      SELECT s.id, s.key, v.version, v.id, v.created_at, v.expires_at,
             CASE WHEN sum(octet_length(v.sealed_value)) OVER (ORDER BY s.key ROWS UNBOUNDED PRECEDING) <= max_bytes
                  THEN v.sealed_value END
      FROM secrets s, LATERAL (
        SELECT * FROM secret_versions n WHERE n.secret_id = s.id AND n.version = s.version LIMIT 1) v
      WHERE s.environment_id = environment AND s.deleted_at IS NULL
      ORDER BY s.key LIMIT max_rows;
  END $$;

  -- A trigram index without pg_trgm, which a managed PostgreSQL installs only after it has been allow-listed.
  CREATE FUNCTION trigrams(words text) RETURNS text[] LANGUAGE sql IMMUTABLE
    RETURN ARRAY(SELECT substr(words, start, 3) FROM generate_series(1, length(words) - 2) start);
  CREATE INDEX ON secrets USING gin ((trigrams(search_text) || project_id::text)) WITH (gin_pending_list_limit = 256);

  -- Under row-level security PostgreSQL uses no index for an operator that is not leakproof, as @> is not.
  -- So this function reads as the schema's owner, checks the organization itself, and gives out only keys.
  -- The check compares text so that the planner cannot prefer an index on the organization.
  CREATE POLICY search ON secrets FOR SELECT TO CURRENT_USER USING (true);
  CREATE FUNCTION secrets_containing(project uuid, terms text[]) RETURNS text[]
  LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog
    RETURN ARRAY(
      SELECT key FROM secrets
      WHERE (trigrams(search_text) || project_id::text) @> (terms || project::text)
        AND organization_id::text = current_organization()::text);
  REVOKE ALL ON FUNCTION secrets_containing FROM PUBLIC;
  GRANT EXECUTE ON FUNCTION secrets_containing TO ${APPLICATION_ROLE};`,
);
