import { sqlMigration, tenantTable } from './sql-migration.ts';

/** Row-level security would hide every row from a migration that runs as the tables' owner. */
export const APPROVE_AS_CREATOR = `
  ALTER TABLE rotation_configs NO FORCE ROW LEVEL SECURITY;
  ALTER TABLE audit_events NO FORCE ROW LEVEL SECURITY;
  UPDATE rotation_configs config
  SET approval = jsonb_build_object(
    'principal_id', event.actor ->> 'id',
    'limit', '{"permissions": null, "project_id": null, "environment_id": null}'::jsonb)
  FROM audit_events event
  WHERE event.organization_id = config.organization_id AND event.action = 'rotation.created'
    AND event.target ->> 'id' = config.id::text AND event.actor ->> 'id' IS NOT NULL;
  ALTER TABLE audit_events FORCE ROW LEVEL SECURITY;
  ALTER TABLE rotation_configs FORCE ROW LEVEL SECURITY;`;

export const credentialPolicy = sqlMigration(
  520,
  'credential-policy',
  `${tenantTable(
    'past_engine_identities',
    `type text NOT NULL,
     name text NOT NULL,
     UNIQUE (organization_id, type, name)`,
  )}
  ALTER TABLE rotation_configs ADD approval jsonb;
  ${APPROVE_AS_CREATOR}`,
);
