import { APPLICATION_ROLE, TENANT_SCHEMA } from '../connection.ts';
import { sqlMigration } from './sql-migration.ts';

export const tenantViews = sqlMigration(
  500,
  'tenant-views',
  `
  CREATE SCHEMA ${TENANT_SCHEMA};
  GRANT USAGE ON SCHEMA ${TENANT_SCHEMA} TO ${APPLICATION_ROLE};

  -- Creates the views that are missing or outdated. The views run with the caller's rights, so the tables' grants
  -- and policies still apply. A migration that drops a table, or drops or retypes a column, drops its view first.
  CREATE FUNCTION refresh_tenant_views() RETURNS void LANGUAGE plpgsql AS $$
  DECLARE base record;
  BEGIN
    FOR base IN
      SELECT t.oid::regclass AS source, relname, to_regclass(format('${TENANT_SCHEMA}.%I', relname)) AS existing
      FROM pg_class t
      WHERE relnamespace = current_schema()::regnamespace AND relkind IN ('r', 'p') AND (
        relname = 'organizations' OR EXISTS (SELECT FROM pg_attribute WHERE attrelid = t.oid AND attname = 'organization_id'))
    LOOP
      CONTINUE WHEN
        ARRAY(SELECT attname FROM pg_attribute WHERE attrelid = base.source AND attnum > 0 AND NOT attisdropped ORDER BY attnum) =
        ARRAY(SELECT attname FROM pg_attribute WHERE attrelid = base.existing AND attnum > 0 ORDER BY attnum);
      EXECUTE format(
        'DROP VIEW IF EXISTS ${TENANT_SCHEMA}.%1$I;
         CREATE VIEW ${TENANT_SCHEMA}.%1$I WITH (security_invoker) AS SELECT * FROM %2$s WHERE %3$s WITH CHECK OPTION;
         GRANT SELECT, INSERT, UPDATE, DELETE ON ${TENANT_SCHEMA}.%1$I TO ${APPLICATION_ROLE}',
        base.relname, base.source,
        CASE base.relname WHEN 'organizations' THEN 'id = coalesce(current_organization(), id)'
                          ELSE 'organization_id = current_organization()' END);
    END LOOP;
  END $$;
  SELECT refresh_tenant_views();

  -- A view is bound to the tables when it is created, so this one names the organization itself.
  CREATE OR REPLACE VIEW held_roles WITH (security_invoker) AS
    SELECT id, principal_id, role, project_id, environment_id, expires_at, 'assignment' AS source
    FROM role_assignments
    WHERE organization_id = current_organization() AND (expires_at IS NULL OR expires_at > now())
    UNION ALL
    SELECT mapping.id, principal.id, role, project_id, environment_id, NULL, 'mapping'
    FROM principals principal JOIN role_mappings mapping ON CASE mapping.kind
      WHEN 'app_role' THEN claims -> 'roles' ? value
      WHEN 'group' THEN claims -> 'groups' ? value AND value ~ '^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$'
      ELSE claims -> 'groups' ? value OR object_id::text = value END
    WHERE principal.organization_id = current_organization() AND mapping.organization_id = current_organization()
      AND refusal IS NULL;

  -- Every transaction starts here, so a session that a pooler swapped or reset serves nothing.
  CREATE FUNCTION enter_organization(organization uuid) RETURNS uuid LANGUAGE plpgsql AS $$ BEGIN
    IF current_user <> '${APPLICATION_ROLE}' OR current_schema() IS DISTINCT FROM '${TENANT_SCHEMA}' THEN
      RAISE connection_exception USING MESSAGE =
        'The database session lost the role ${APPLICATION_ROLE} or its search path. A connection pooler must use session pooling.';
    END IF;
    PERFORM set_config('keyturn.organization_id', coalesce(organization::text, ''), true);
    RETURN organization;
  END $$;

  -- These two give up after a short wait, so that the server can wait on without holding a connection.
  CREATE FUNCTION lock_soon(name text) RETURNS void LANGUAGE plpgsql SET lock_timeout = '100ms' AS $$ BEGIN
    PERFORM pg_advisory_xact_lock(hashtextextended(name, 0));
  END $$;
  CREATE FUNCTION lock_secrets_soon(environment uuid, keys text[]) RETURNS SETOF secrets
  LANGUAGE plpgsql SET lock_timeout = '100ms' AS $$ BEGIN
    RETURN QUERY SELECT * FROM lock_secrets(environment, keys);
  END $$;`,
);
