import { APPLICATION_ROLE } from '../connection.ts';
import { isolate, ORGANIZATION_COLUMN, sqlMigration } from './sql-migration.ts';

export const auditRetention = sqlMigration(
  710,
  'audit-retention',
  `
  CREATE TABLE audit_retention (
    ${ORGANIZATION_COLUMN} PRIMARY KEY,
    days integer NOT NULL,
    applies_from timestamptz NOT NULL
  );
  ${isolate('audit_retention')}

  -- Whatever the server asks for, it can never delete a recent event.
  GRANT DELETE ON audit_events TO ${APPLICATION_ROLE};
  CREATE POLICY only_old_events ON audit_events AS RESTRICTIVE FOR DELETE TO ${APPLICATION_ROLE}
    USING (occurred_at < now() - interval '29 days');`,
);
