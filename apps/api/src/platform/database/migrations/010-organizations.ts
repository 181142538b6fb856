import { APPLICATION_ROLE } from '../connection.ts';
import { sqlMigration, tenantTable } from './sql-migration.ts';

export const organizations = sqlMigration(
  10,
  'organizations',
  `
  CREATE FUNCTION current_organization() RETURNS uuid LANGUAGE sql STABLE PARALLEL SAFE
    RETURN nullif(current_setting('keyturn.organization_id', true), '')::uuid;

  CREATE TABLE root_keys (
    id text PRIMARY KEY,
    created_at timestamptz NOT NULL DEFAULT now()
  );
  GRANT SELECT, INSERT, DELETE ON root_keys TO ${APPLICATION_ROLE};

  CREATE TABLE organizations (
    id uuid PRIMARY KEY,
    slug text NOT NULL CONSTRAINT organizations_slug UNIQUE,
    name text NOT NULL,
    tenant_id uuid NOT NULL CONSTRAINT organizations_tenant UNIQUE,
    status text NOT NULL CHECK (status IN ('active', 'suspended')),
    grants jsonb NOT NULL,
    created_at timestamptz NOT NULL
  );
  -- Sign-in finds an organization before it is inside one. From inside one, the others are hidden.
  ALTER TABLE organizations ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
  CREATE POLICY own_organization ON organizations USING (id = coalesce(current_organization(), id));
  GRANT SELECT, INSERT, UPDATE, DELETE ON organizations TO ${APPLICATION_ROLE};

  ${tenantTable(
    'organization_keys',
    `purpose text NOT NULL CHECK (purpose IN ('data', 'audit')),
     version integer NOT NULL,
     root_key_id text NOT NULL REFERENCES root_keys,
     wrapped bytea NOT NULL,
     UNIQUE (organization_id, purpose, version)`,
  )}`,
);
