import { reference, sqlMigration, tenantTable } from './sql-migration.ts';

export const mail = sqlMigration(
  230,
  'mail',
  `
  ${tenantTable(
    'mail_recipients',
    `address text NOT NULL,
     kinds text[] NOT NULL,
     project_id uuid,
     CONSTRAINT mail_recipients_once UNIQUE NULLS NOT DISTINCT (organization_id, address, project_id),
     ${reference('project_id', 'projects', 'cascade')}`,
  )}
  ${tenantTable(
    'mails',
    `address text NOT NULL,
     notices jsonb NOT NULL,
     status text NOT NULL CHECK (status IN ('waiting', 'sent', 'failed')),
     attempts integer NOT NULL,
     finding jsonb,
     due_at timestamptz NOT NULL`,
  )}
  CREATE INDEX ON mails (organization_id, due_at) WHERE status = 'waiting';`,
);
