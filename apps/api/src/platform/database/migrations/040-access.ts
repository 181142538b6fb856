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
     UNIQUE (organization_id, object_id)`,
  )}
  ${tenantTable(
    'role_mappings',
    `kind text NOT NULL CHECK (kind IN ('app_role', 'group')),
     value text NOT NULL,
     role text NOT NULL,
     ${SCOPE}`,
  )}
  ${tenantTable(
    'role_assignments',
    `principal_id uuid NOT NULL,
     role text NOT NULL,
     mapping_id uuid,
     ${SCOPE},
     ${reference('principal_id', 'principals', 'cascade')},
     ${reference('mapping_id', 'role_mappings', 'cascade')}`,
  )}
  CREATE INDEX ON role_assignments (organization_id, principal_id);
  ${tenantTable(
    'credentials',
    `kind text NOT NULL CHECK (kind IN ('session', 'api_token')),
     principal_id uuid NOT NULL,
     name text NOT NULL,
     digest bytea NOT NULL,
     expires_at timestamptz NOT NULL,
     UNIQUE (organization_id, digest),
     ${reference('principal_id', 'principals', 'cascade')}`,
  )}
  ${tenantTable(
    'token_caches',
    `sealed_cache bytea NOT NULL,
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
