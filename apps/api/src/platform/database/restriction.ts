import type { ClientBase } from 'pg';
import { StartupError } from '../startup-error.ts';
import { APPLICATION_ROLE, TENANT_SCHEMA } from './connection.ts';

const FIRST_QUERY_TIMEOUT_MS = 5000;

/** Statements, not start-up options: those are replaced by the options in DATABASE_URL, and dropped by poolers. */
const RESTRICT = `
  SET ROLE ${APPLICATION_ROLE};
  SELECT set_config('search_path', '${TENANT_SCHEMA}, ' || current_setting('search_path'), false)`;

const FIND_FLAW = `
  SELECT CASE
    WHEN current_user <> '${APPLICATION_ROLE}' THEN format('the session runs as %s', current_user)
    WHEN rolsuper OR rolbypassrls THEN 'the role can bypass row-level security; make it NOSUPERUSER NOBYPASSRLS'
    WHEN current_schema() IS DISTINCT FROM '${TENANT_SCHEMA}' THEN 'the role cannot use the schema ${TENANT_SCHEMA}'
  END AS flaw
  FROM pg_roles WHERE rolname = current_user`;

/** Puts a new connection into the restricted role, behind the tenant views, and reads back that it is. */
export async function restrict(connection: ClientBase): Promise<void> {
  // A pooler with no free server connection accepts the login, and then holds the first query back.
  const first = { text: RESTRICT, query_timeout: FIRST_QUERY_TIMEOUT_MS };
  await connection.query(first);
  const [found] = (await connection.query<{ flaw: string | null }>(FIND_FLAW)).rows;
  if (found?.flaw === null) return;
  throw new StartupError(
    `A database connection could not be restricted to the role ${APPLICATION_ROLE}: ${found?.flaw}.`,
  );
}
