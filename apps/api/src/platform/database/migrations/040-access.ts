import { APPLICATION_ROLE } from '../connection.ts';
import { reference, sqlMigration, tenantTable } from './sql-migration.ts';

const SCOPE = `
  project_id uuid,
  environment_id uuid,
  ${reference('project_id', 'projects', 'cascade')},
  ${reference('environment_id', 'environments', 'cascade')}`;

export const access = sqlMigration(
  40,
  'access',
  `
  ${tenantTable(
    'principals',
    `kind text NOT NULL CHECK (kind IN ('person', 'machine')),
     object_id uuid,
     name text NOT NULL,
     email text,
     claims jsonb,
     confirmed_at timestamptz,
     recheck_at timestamptz,
     refusal jsonb,
     UNIQUE (organization_id, object_id)`,
  )}
  CREATE UNIQUE INDEX machines_name ON principals (organization_id, lower(name)) WHERE object_id IS NULL;
  ${tenantTable(
    'custom_roles',
    `name text NOT NULL,
     description text NOT NULL,
     permissions text[] NOT NULL,
     CONSTRAINT custom_roles_name UNIQUE (organization_id, name)`,
  )}
  ${tenantTable(
    'role_mappings',
    `kind text NOT NULL CHECK (kind IN ('app_role', 'group', 'object_id')),
     value text NOT NULL,
     label text NOT NULL,
     role text NOT NULL,
     from_settings boolean NOT NULL,
     ${SCOPE},
     CONSTRAINT role_mappings_once
       UNIQUE NULLS NOT DISTINCT (organization_id, kind, value, role, project_id, environment_id, from_settings)`,
  )}
  ${tenantTable(
    'role_assignments',
    `principal_id uuid NOT NULL,
     role text NOT NULL,
     expires_at timestamptz,
     ${SCOPE},
     ${reference('principal_id', 'principals', 'cascade')},
     CONSTRAINT role_assignments_once
       UNIQUE NULLS NOT DISTINCT (organization_id, principal_id, role, project_id, environment_id, expires_at)`,
  )}

  -- Mapped roles are never stored: they follow from the claims last seen and the mappings as they are now.
  -- Names in a groups claim are not unique, so only ids match.
  CREATE VIEW held_roles WITH (security_invoker) AS
    SELECT id, principal_id, role, project_id, environment_id, expires_at, 'assignment' AS source
    FROM role_assignments WHERE expires_at IS NULL OR expires_at > now()
    UNION ALL
    SELECT mapping.id, principal.id, role, project_id, environment_id, NULL, 'mapping'
    FROM principals principal JOIN role_mappings mapping ON CASE mapping.kind
      WHEN 'app_role' THEN claims -> 'roles' ? value
      WHEN 'group' THEN claims -> 'groups' ? value AND value ~ '^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$'
      ELSE claims -> 'groups' ? value OR object_id::text = value END
    WHERE refusal IS NULL;
  GRANT SELECT ON held_roles TO ${APPLICATION_ROLE};

  ${tenantTable(
    'credentials',
    `kind text NOT NULL CHECK (kind IN ('session', 'api_token', 'jwt')),
     principal_id uuid NOT NULL,
     parent_id uuid,
     federation_id uuid,
     name text NOT NULL,
     address text,
     digest bytea NOT NULL,
     permissions text[],
     expires_at timestamptz NOT NULL,
     last_used_at timestamptz,
     ${SCOPE},
     UNIQUE (organization_id, digest),
     ${reference('principal_id', 'principals', 'cascade')},
     ${reference('parent_id', 'credentials', 'cascade')}`,
  )}
  CREATE INDEX ON credentials (organization_id, principal_id);
  CREATE INDEX ON credentials (organization_id, parent_id) WHERE parent_id IS NOT NULL;
  ${tenantTable(
    'federations',
    `principal_id uuid NOT NULL,
     issuer text NOT NULL,
     audience text NOT NULL,
     subject text NOT NULL,
     jwks jsonb,
     CONSTRAINT federations_once UNIQUE (organization_id, issuer, subject, audience),
     ${reference('principal_id', 'principals', 'cascade')}`,
  )}
  ALTER TABLE credentials ADD ${reference('federation_id', 'federations', 'cascade')};
  ${tenantTable(
    'token_caches',
    `sealed_cache bytea NOT NULL,
     signed_in boolean NOT NULL,
     ${reference('id', 'principals', 'cascade')}`,
  )}

  -- A sign-in has no organization until it ends. Only a digest of its state is kept.
  CREATE TABLE sign_in_attempts (
    digest bytea PRIMARY KEY,
    authority text NOT NULL,
    return_to text NOT NULL,
    expires_at timestamptz NOT NULL
  );
  CREATE INDEX ON sign_in_attempts (expires_at);
  GRANT SELECT, INSERT, DELETE ON sign_in_attempts TO ${APPLICATION_ROLE};`,
);
