import pg from 'pg';
import { StartupError } from '../startup-error.ts';
import { APPLICATION_ROLE } from './connection.ts';

const CREATE_ROLE = `CREATE ROLE ${APPLICATION_ROLE} NOLOGIN NOBYPASSRLS`;

const INSUFFICIENT_PRIVILEGE = '42501';
/** Roles belong to the whole server, so another database on it may be making the same change. */
const ALREADY_DONE = ['42710', '23505'];

async function isAllowed(owner: pg.Client, statement: string): Promise<boolean> {
  try {
    await owner.query(statement);
    return true;
  } catch (error) {
    const { code = '' } = error as pg.DatabaseError;
    if (code === INSUFFICIENT_PRIVILEGE) return false;
    if (ALREADY_DONE.includes(code)) return true;
    throw error;
  }
}

interface RoleState {
  user: string;
  version: number;
  /** Null if the role does not exist. */
  bypasses: boolean | null;
}

/** Creates the restricted role and joins it, or says what an administrator must run. */
export async function ensureApplicationRole(owner: pg.Client): Promise<void> {
  const { rows } = await owner.query<RoleState>(
    `SELECT current_user AS user, current_setting('server_version_num')::int AS version,
       (SELECT rolsuper OR rolbypassrls FROM pg_roles WHERE rolname = $1) AS bypasses`,
    [APPLICATION_ROLE],
  );
  const [{ user, version, bypasses }] = rows as [RoleState];
  if (bypasses) {
    throw new StartupError(
      `The role ${APPLICATION_ROLE} can bypass row-level security. Make it NOSUPERUSER NOBYPASSRLS.`,
    );
  }
  // From version 16, a member may lack the right to SET ROLE.
  const grant = `GRANT ${APPLICATION_ROLE} TO ${pg.escapeIdentifier(user)}${version >= 160_000 ? ' WITH SET TRUE' : ''}`;
  if (bypasses === null && !(await isAllowed(owner, CREATE_ROLE))) {
    throw new StartupError(
      `The role ${APPLICATION_ROLE} does not exist, and the user in DATABASE_URL may not create it. As an administrator, run:\n  ${CREATE_ROLE}; ${grant};`,
    );
  }
  if ((await isAllowed(owner, `SET ROLE ${APPLICATION_ROLE}; RESET ROLE`)) || (await isAllowed(owner, grant)))
    return;
  throw new StartupError(
    `The user in DATABASE_URL is not a member of the role ${APPLICATION_ROLE}. As an administrator, run:\n  ${grant};`,
  );
}

/** From version 15, only a database's owner may create tables in it by default. */
export async function requireCreateRights(owner: pg.Client): Promise<void> {
  const { rows } = await owner.query<{ name: string; grant: string }>(
    `SELECT current_database() AS name,
       format('GRANT CREATE ON DATABASE %1$I TO %2$I; GRANT ALL ON SCHEMA public TO %2$I;', current_database(), current_user) AS grant
     WHERE to_regclass('migrations') IS NULL
       AND NOT (has_database_privilege(current_database(), 'CREATE') AND has_schema_privilege(current_schema(), 'CREATE'))`,
  );
  if (!rows[0]) return;
  throw new StartupError(
    `The user in DATABASE_URL may not create tables and schemas. As an administrator, connect to the database ${rows[0].name} and run:\n  ${rows[0].grant}`,
  );
}
