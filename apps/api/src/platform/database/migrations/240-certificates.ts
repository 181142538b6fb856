import { reference, sqlMigration, tenantTable } from './sql-migration.ts';

export const certificates = sqlMigration(
  240,
  'certificates',
  `
  ${tenantTable(
    'certificate_authorities',
    `project_id uuid NOT NULL,
     integration_id uuid NOT NULL,
     name text NOT NULL,
     status text NOT NULL CHECK (status IN ('incomplete', 'active', 'deleting')),
     kind text NOT NULL,
     lifetime_days integer NOT NULL,
     key_name text NOT NULL,
     key_version text,
     key_type text,
     certificate text,
     expires_at timestamptz,
     CONSTRAINT certificate_authorities_name UNIQUE (organization_id, project_id, name),
     ${reference('project_id', 'projects', 'keep')},
     ${reference('integration_id', 'integrations', 'keep')}`,
  )}
  ${tenantTable(
    'certificates',
    `project_id uuid NOT NULL,
     authority_id uuid NOT NULL,
     common_name text NOT NULL,
     names text[] NOT NULL,
     usages text[] NOT NULL,
     lifetime_days integer NOT NULL,
     key_kind text,
     public_key text NOT NULL,
     sealed_private_key bytea,
     version integer NOT NULL,
     certificate text NOT NULL,
     expires_at timestamptz NOT NULL,
     auto_renew boolean NOT NULL,
     renew_at timestamptz,
     export_integration_id uuid,
     export_secret_name text,
     exported_version integer,
     finding jsonb,
     ${reference('authority_id', 'certificate_authorities', 'keep')},
     ${reference('export_integration_id', 'integrations', 'keep')}`,
  )}
  CREATE UNIQUE INDEX certificates_export ON certificates (organization_id, export_integration_id, lower(export_secret_name));`,
);
