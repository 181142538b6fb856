import { isolate, ORGANIZATION_COLUMN, sqlMigration } from './sql-migration.ts';

const GIVEN = 'sequence, occurred_at, action, outcome, actor, target, details, address, request_id, hash';

export const audit = sqlMigration(
  20,
  'audit',
  `
  CREATE TABLE audit_events (
    ${ORGANIZATION_COLUMN},
    sequence bigint NOT NULL,
    occurred_at timestamptz(3) NOT NULL,
    action text COLLATE "C" NOT NULL,
    outcome text NOT NULL,
    actor jsonb NOT NULL,
    target jsonb NOT NULL,
    details jsonb NOT NULL,
    address text,
    request_id text COLLATE "C",
    hash bytea NOT NULL,
    -- Columns rather than expressions, because row-level security keeps ->> from using an index.
    actor_name text COLLATE "C" GENERATED ALWAYS AS (actor ->> 'name') STORED,
    target_name text COLLATE "C" GENERATED ALWAYS AS (target ->> 'name') STORED,
    PRIMARY KEY (organization_id, sequence)
  );
  CREATE INDEX ON audit_events (organization_id, action, sequence);
  CREATE INDEX ON audit_events (organization_id, actor_name, sequence);
  CREATE INDEX ON audit_events (organization_id, target_name, sequence);
  CREATE INDEX ON audit_events (organization_id, occurred_at, sequence);
  CREATE INDEX ON audit_events (organization_id, request_id);
  CREATE INDEX ON audit_events (organization_id, outcome, sequence) WHERE outcome <> 'success';
  ${isolate('audit_events', 'SELECT, INSERT')}

  -- Appends the events only if the chain still ends where their hashes assume, and gives the event that it ended
  -- with. The chain stays locked until the transaction ends.
  CREATE FUNCTION append_audit_events(organization uuid, after bytea, events jsonb,
    OUT appended boolean, OUT sequence bigint, OUT occurred_at timestamptz, OUT hash bytea)
  LANGUAGE plpgsql SET plan_cache_mode = force_generic_plan AS $$
  #variable_conflict use_column
  BEGIN
    PERFORM set_config('keyturn.organization_id', organization::text, true);
    PERFORM pg_advisory_xact_lock(hashtextextended(organization || ' audit chain', 0));
    SELECT e.sequence, e.occurred_at, e.hash INTO sequence, occurred_at, hash
    FROM audit_events e ORDER BY e.sequence DESC LIMIT 1;
    appended := append_audit_events.hash IS NOT DISTINCT FROM after;
    IF appended THEN
      INSERT INTO audit_events (${GIVEN}) SELECT ${GIVEN} FROM jsonb_populate_recordset(NULL::audit_events, events);
    END IF;
  END $$;`,
);
