import { escapeLiteral } from 'pg';
import { findingsOf } from '../failure.ts';
import { databaseRoles, type Lease, type LeaseEngine } from '../leasing/engine.ts';
import { checkEachRole } from '../leasing/role-checks.ts';
import { MARK_PREFIX } from '../mark.ts';
import { requireCreateRole } from './accounts.ts';
import { explainMembership, heirName, type Role, roleSchema, tryRole } from './lease-roles.ts';
import {
  addressOf,
  type PostgresSettings,
  postgresSettingsSchema,
  postgresUri,
  runPostgres,
} from './postgres-server.ts';
import { postgresName, postgresPassword } from './quoting.ts';

const TERMINATION_WAIT_MS = 5000;

type PostgresLease = Lease<PostgresSettings, Role>;

const run = <Row extends object>(lease: PostgresLease, statement: string): Promise<Row[]> =>
  runPostgres<Row>(lease, lease.settings.database, statement);

const exists = async (lease: PostgresLease, role: string): Promise<boolean> =>
  (await run(lease, `SELECT FROM pg_roles WHERE rolname = ${escapeLiteral(role)}`)).length > 0;

/** Creating a role allows managing it, but ending its sessions and reassigning its objects require membership in it. */
async function join(lease: PostgresLease, role: string): Promise<void> {
  const lacking = await run(lease, `SELECT WHERE NOT pg_has_role(${escapeLiteral(role)}, 'USAGE')`);
  if (lacking.length > 0) await run(lease, `GRANT ${postgresName(role)} TO CURRENT_USER`);
}

/** The new owner is never the admin, because a SECURITY DEFINER function runs with its owner's privileges. */
async function heirOf(lease: PostgresLease): Promise<string> {
  const heir = heirName(lease.settings, lease.role);
  if (!lease.role.heir && !(await exists(lease, heir)))
    await run(lease, `CREATE ROLE ${postgresName(heir)} NOLOGIN`);
  await join(lease, heir);
  return postgresName(heir);
}

/** Objects and grants block DROP ROLE, and can be cleared only from inside their own database. */
async function disown(lease: PostgresLease): Promise<void> {
  const user = postgresName(lease.name);
  const places = await run<{ datname: string | null; owns: boolean }>(
    lease,
    `SELECT datname, bool_or(deptype = 'o') AS owns FROM pg_shdepend LEFT JOIN pg_database ON pg_database.oid = dbid
     WHERE refobjid = (SELECT oid FROM pg_roles WHERE rolname = ${escapeLiteral(lease.name)}) GROUP BY datname`,
  );
  for (const { datname, owns } of places) {
    const heir = owns && (await heirOf(lease));
    // A new owner needs CREATE on each schema. The default heir borrows that, for this one transaction.
    const borrows = heir && !lease.role.heir;
    const statements = [
      borrows && `GRANT ${user} TO ${heir}`,
      heir && `REASSIGN OWNED BY ${user} TO ${heir}`,
      borrows && `REVOKE ${user} FROM ${heir}`,
      `DROP OWNED BY ${user}`,
    ];
    await runPostgres(lease, datname ?? lease.settings.database, statements.filter(Boolean).join('; '));
  }
}

export const postgresEngine: LeaseEngine<PostgresSettings, Role> = {
  type: 'postgres',
  title: 'PostgreSQL',
  description: 'Leases users on a server of version 14 or later.',
  schema: postgresSettingsSchema,
  roleSchema,
  defaultRoles: databaseRoles<Role>(
    { member_of: ['pg_read_all_data'] },
    { member_of: ['pg_read_all_data', 'pg_write_all_data'] },
  ),
  requirements: [
    { name: 'CREATEROLE', reason: 'To create and drop the users.' },
    { name: 'ADMIN OPTION on each role that users join', reason: 'To make them members.' },
  ],
  home: addressOf,
  check: (connection, roles) =>
    findingsOf(async () => {
      await requireCreateRole(connection);
      return checkEachRole(roles, (role) => tryRole(connection, role));
    }),
  databases: ({ database }) => [database],

  issue: [
    {
      name: 'user',
      title: 'Create the user',
      async perform(lease, { repeated }) {
        if (repeated && (await exists(lease, lease.name))) return;
        await run(
          lease,
          `CREATE ROLE ${postgresName(lease.name)} LOGIN PASSWORD ${postgresPassword(lease.password)}
           VALID UNTIL ${escapeLiteral(lease.limit.toISOString())} IN ROLE ${lease.role.member_of.map(postgresName).join()}`,
        ).catch((error: unknown) => Promise.reject(explainMembership(error, lease.settings, lease.role)));
      },
    },
  ],

  async verify(lease) {
    await runPostgres(lease, lease.settings.database, 'SELECT 1', {
      username: lease.name,
      password: lease.password,
    });
  },

  credential: ({ settings, name: username, password }) => ({
    username,
    password,
    host: settings.host,
    port: settings.port,
    database: settings.database,
    connection_uri: postgresUri(settings, settings.database, { username, password }),
  }),

  revoke: [
    {
      name: 'drop',
      title: 'End its connections and drop the user',
      undoes: 'user',
      async perform(lease) {
        if (!(await exists(lease, lease.name))) return;
        await join(lease, lease.name);
        const endSessions = `SELECT pg_terminate_backend(pid, ${TERMINATION_WAIT_MS}) FROM pg_stat_activity WHERE usename = ${escapeLiteral(lease.name)}`;
        // Sessions are ended before the change too, because a session can lock its own role's row and block the change.
        await run(
          lease,
          `SET LOCAL lock_timeout = '2s'; ${endSessions}; ALTER ROLE ${postgresName(lease.name)} NOLOGIN`,
        );
        await run(lease, endSessions);
        await disown(lease);
        await run(lease, `DROP ROLE IF EXISTS ${postgresName(lease.name)}`);
      },
    },
  ],

  async listMarked(connection) {
    const sql = `SELECT rolname FROM pg_roles WHERE rolname LIKE '${MARK_PREFIX}%'`;
    const roles = await runPostgres<{ rolname: string }>(connection, connection.settings.database, sql);
    return roles.map(({ rolname }) => rolname);
  },
};
