import { escapeLiteral } from 'pg';
import type { Connection } from '../connector.ts';
import { ConnectorError } from '../failure.ts';
import { heirName } from './heir.ts';
import type { Role } from './lease-roles.ts';
import { type PostgresSettings, runPostgres } from './postgres-server.ts';
import { postgresName } from './quoting.ts';

const TERMINATION_WAIT_MS = 5000;
const MAX_NAMED = 10;

type User = Connection<PostgresSettings> & { name: string; role: Role };

export const runInDatabase = <Row extends object>(user: User, statement: string): Promise<Row[]> =>
  runPostgres<Row>(user, user.settings.database, statement);

export const roleExists = async (user: User, role: string): Promise<boolean> =>
  (await runInDatabase(user, `SELECT FROM pg_roles WHERE rolname = ${escapeLiteral(role)}`)).length > 0;

const oidOf = (role: string): string => `(SELECT oid FROM pg_roles WHERE rolname = ${escapeLiteral(role)})`;

/** Creating a role allows managing it, but ending its sessions and reassigning its objects require membership in it. */
async function join(user: User, role: string): Promise<void> {
  const lacking = await runInDatabase(user, `SELECT WHERE NOT pg_has_role(${escapeLiteral(role)}, 'USAGE')`);
  if (lacking.length > 0) await runInDatabase(user, `GRANT ${postgresName(role)} TO CURRENT_USER`);
}

/** The databases in which the user owns something or has a grant. Null stands for objects of the whole server. */
const placesOf = (user: User): Promise<{ datname: string | null; owns: boolean }[]> =>
  runInDatabase(
    user,
    `SELECT datname, bool_or(deptype = 'o') AS owns FROM pg_shdepend LEFT JOIN pg_database ON pg_database.oid = dbid
     WHERE refobjid = ${oidOf(user.name)} GROUP BY datname`,
  );

/** The new owner is never the admin, because a SECURITY DEFINER function runs with its owner's privileges. */
async function handOver(user: User): Promise<string[]> {
  const heir = heirName(user.settings, user.role);
  if (!user.role.heir && !(await roleExists(user, heir)))
    await runInDatabase(user, `CREATE ROLE ${postgresName(heir)} NOLOGIN`);
  await join(user, heir);
  const [from, to] = [postgresName(user.name), postgresName(heir)];
  const reassign = `REASSIGN OWNED BY ${from} TO ${to}`;
  // A new owner needs CREATE on each schema. The heir borrows that for one transaction, unless that would be circular.
  const [isMember] = await runInDatabase(
    user,
    `SELECT WHERE pg_has_role(${escapeLiteral(user.name)}, ${escapeLiteral(heir)}, 'MEMBER')`,
  );
  return isMember ? [reassign] : [`GRANT ${from} TO ${to}`, reassign, `REVOKE ${from} FROM ${to}`];
}

/** Statements with which a superuser can always clear one database, whatever stopped the admin. */
async function takeOver(user: User, owns: boolean): Promise<string[]> {
  const heir = heirName(user.settings, user.role);
  const create = (await roleExists(user, heir)) ? [] : [`CREATE ROLE ${postgresName(heir)}`];
  const reassign = [...create, `REASSIGN OWNED BY ${postgresName(user.name)} TO ${postgresName(heir)}`];
  return [...(owns ? reassign : []), `DROP OWNED BY ${postgresName(user.name)}`];
}

/** Lets a transient failure pass, and gives a refusal the statements that end it. */
const orStuck =
  (where: string, statements: () => Promise<string[]> | string[]) =>
  async (error: unknown): Promise<never> => {
    if (
      !(error instanceof ConnectorError) ||
      error.kind === 'transient' ||
      error.finding.code === 'login_failed'
    )
      throw error;
    throw new ConnectorError('refused', {
      code: 'postgres_user_stuck',
      message: `${error.message.replace(/\.?$/, '.')} A superuser can finish the revocation with these statements${where}.`,
      fix: (await statements()).join('; '),
    });
  };

/** Only a grant's grantor can revoke it, so the admin's DROP OWNED leaves other people's grants in place. */
async function requireNoGrants(user: User, datname: string | null): Promise<void> {
  const database = datname ?? user.settings.database;
  const left = await runPostgres<{ object: string; grantor: string | null }>(
    user,
    database,
    `WITH acls (classid, objid, acl) AS (
       SELECT tableoid, oid, relacl FROM pg_class UNION ALL SELECT 'pg_class'::regclass::oid, attrelid, attacl FROM pg_attribute
       UNION ALL SELECT tableoid, oid, nspacl FROM pg_namespace UNION ALL SELECT tableoid, oid, proacl FROM pg_proc
       UNION ALL SELECT tableoid, oid, typacl FROM pg_type UNION ALL SELECT tableoid, oid, datacl FROM pg_database)
     SELECT DISTINCT concat_ws(' ', described.type, described.identity) AS object, pg_get_userbyid(item.grantor) AS grantor
     FROM pg_shdepend dependency CROSS JOIN pg_identify_object(classid, objid, 0) described
       LEFT JOIN (SELECT classid, objid, grantor, grantee FROM acls, aclexplode(acl)) item
         ON (item.classid, item.objid, grantee) = (dependency.classid, dependency.objid, refobjid)
     WHERE refobjid = ${oidOf(user.name)} AND dependency.classid <> 'pg_auth_members'::regclass
       AND dbid = ${datname ? '(SELECT oid FROM pg_database WHERE datname = current_database())' : 0}
     ORDER BY 1 LIMIT ${MAX_NAMED}`,
  );
  if (left.length === 0) return;
  const name = postgresName(user.name);
  const statements = left.map(({ object, grantor }) => {
    if (!grantor) return `DROP OWNED BY ${name}`;
    const on = object
      .replace(/^(view|materialized view|foreign table) /, 'table ')
      .replace(/^aggregate /, 'function ')
      .replace(/^\w+/, (kind) => kind.toUpperCase());
    return `SET ROLE ${postgresName(grantor)}; REVOKE ALL ON ${on} FROM ${name} CASCADE; RESET ROLE`;
  });
  const named = left.map(({ object, grantor }) => (grantor ? `${object} (granted by ${grantor})` : object));
  throw new ConnectorError('refused', {
    code: 'postgres_user_stuck',
    message: `${user.name} can no longer log in, but cannot be dropped while it has privileges that ${user.settings.username} may not revoke: ${named.join(', ')}. Run these statements in the database ${database}, as the grantor or a superuser.`,
    fix: [...new Set(statements)].join('; '),
  });
}

/** Ends a leased user's connections, gives its objects to the heir and drops it. */
export async function dropUser(user: User): Promise<void> {
  if (!(await roleExists(user, user.name))) return;
  const [name, admin] = [postgresName(user.name), postgresName(user.settings.username)];
  const endSessions = `SELECT pg_terminate_backend(pid, ${TERMINATION_WAIT_MS}) FROM pg_stat_activity WHERE usename = ${escapeLiteral(user.name)}`;
  const regainControl = orStuck('', () => [
    `ALTER ROLE ${name} NOSUPERUSER NOREPLICATION NOLOGIN`,
    `ALTER ROLE ${admin} CREATEROLE INHERIT`,
    `GRANT ${name} TO ${admin} WITH ADMIN OPTION`,
  ]);
  async function lockOut(): Promise<void> {
    await join(user, user.name);
    // Sessions are ended before the change too, because a session can lock its own role's row and block the change.
    await runInDatabase(user, `SET LOCAL lock_timeout = '2s'; ${endSessions}; ALTER ROLE ${name} NOLOGIN`);
    await runInDatabase(user, endSessions);
  }
  await lockOut().catch(regainControl);

  // Objects and grants block DROP ROLE, and can be cleared only from inside their own database.
  for (const { datname, owns } of await placesOf(user)) {
    const database = datname ?? user.settings.database;
    const clear = async (): Promise<unknown> =>
      runPostgres(
        user,
        database,
        [...(owns ? await handOver(user) : []), `DROP OWNED BY ${name}`].join('; '),
      );
    await clear().catch(async (error: unknown) => {
      if (!owns)
        await requireNoGrants(user, datname).catch((found: unknown) =>
          isStuck(found) ? Promise.reject(found) : undefined,
        );
      return orStuck(` in the database ${database}`, () => takeOver(user, owns))(error);
    });
  }
  for (const { datname } of await placesOf(user)) await requireNoGrants(user, datname);
  await runInDatabase(user, `DROP ROLE IF EXISTS ${name}`).catch(regainControl);
}

const isStuck = (error: unknown): error is ConnectorError =>
  error instanceof ConnectorError && error.finding.code === 'postgres_user_stuck';
