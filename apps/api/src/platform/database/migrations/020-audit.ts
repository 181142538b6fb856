import { isolate, ORGANIZATION_COLUMN, sqlMigration } from './sql-migration.ts';

export const audit = sqlMigration(
  20,
  'audit',
  `
  CREATE TABLE audit_events (
    ${ORGANIZATION_COLUMN},
    sequence bigint NOT NULL,
    occurred_at timestamptz NOT NULL,
    action text NOT NULL,
    outcome text NOT NULL,
    actor jsonb NOT NULL,
    target jsonb NOT NULL,
    details jsonb NOT NULL,
    address text,
    request_id text,
    hash bytea NOT NULL,
    PRIMARY KEY (organization_id, sequence)
  );
  CREATE INDEX ON audit_events (organization_id, action, sequence);
  ${isolate('audit_events', 'SELECT, INSERT')}`,
);
