import { reference, sqlMigration, tenantTable } from './sql-migration.ts';

export const leases = sqlMigration(
  400,
  'leases',
  `
  ${tenantTable(
    'engines',
    `name text NOT NULL,
     type text NOT NULL,
     settings jsonb NOT NULL,
     sealed_credentials bytea NOT NULL,
     default_ttl integer NOT NULL,
     max_ttl integer NOT NULL,
     max_connections integer NOT NULL,
     roles jsonb NOT NULL,
     last_check jsonb,
     swept_at timestamptz NOT NULL DEFAULT now(),
     CONSTRAINT engines_name UNIQUE (organization_id, name)`,
  )}
  ${tenantTable(
    'leases',
    `engine_id uuid NOT NULL,
     role text NOT NULL,
     definition jsonb NOT NULL,
     database text,
     status text NOT NULL CHECK (status IN ('issuing', 'active', 'revoking', 'revoked', 'failed', 'abandoned')),
     holder_id uuid NOT NULL,
     holder_name text NOT NULL,
     facts jsonb NOT NULL,
     ttl integer NOT NULL,
     expires_at timestamptz NOT NULL,
     max_expires_at timestamptz NOT NULL,
     ended_at timestamptz,
     operation_id uuid NOT NULL,
     failure jsonb,
     sealed_credential bytea,
     shown_at timestamptz,
     idempotency_key text,
     request_digest text NOT NULL,
     ${reference('engine_id', 'engines', 'cascade')}`,
  )}
  CREATE UNIQUE INDEX ON leases (organization_id, holder_id, idempotency_key) WHERE idempotency_key IS NOT NULL;
  CREATE INDEX ON leases (organization_id, engine_id, status);
  CREATE INDEX ON leases (organization_id, id) WHERE ended_at IS NULL;
  CREATE INDEX ON leases (organization_id, expires_at) WHERE status IN ('issuing', 'active');
  CREATE INDEX ON leases (organization_id, shown_at) WHERE sealed_credential IS NOT NULL;`,
);
