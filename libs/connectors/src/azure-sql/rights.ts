import type { Connection } from '../connector.ts';
import { asWarning, ConnectorError, type Finding } from '../failure.ts';
import { rightsNotProved } from '../leasing/role-checks.ts';
import { sqlName, sqlText } from './quoting.ts';
import { runSql, type SqlSettings } from './sql-server.ts';

type Server = Connection<SqlSettings>;

const inDatabase = (permission: string): string =>
  `HAS_PERMS_BY_NAME(DB_NAME(), 'DATABASE', '${permission}')`;

async function anyHolds(server: Server, database: string, ...tests: string[]): Promise<boolean> {
  const batch = tests.map((test) => `SELECT ${test} AS holds`).join('; ');
  return (await runSql<{ holds: number | null }>(server, database, batch)).some(({ holds }) => holds === 1);
}

/** For work in a database that a member of loginmanager may be unable to open. Returns undefined if it is refused. */
async function ifAllowed<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    const isRefusal =
      error instanceof ConnectorError &&
      (error.kind === 'refused' || error.finding.code === 'database_not_open');
    if (isRefusal) return undefined;
    throw error;
  }
}

export async function requireUserRights(server: Server, database: string): Promise<void> {
  if (await anyHolds(server, database, inDatabase('ALTER ANY USER'))) return;
  const { username } = server.settings;
  throw new ConnectorError('refused', {
    code: 'sql_permission_missing',
    message: `${username} may not change the users of the database ${database}.`,
    fix: `In ${database}: GRANT ALTER ANY USER TO ${sqlName(username)}`,
  });
}

/**
 * Azure does not document what these checks return for the server admin, so an account that sees other logins only
 * gets a warning.
 */
export async function checkLoginRights(server: Server): Promise<Finding[]> {
  const tests = ["IS_ROLEMEMBER('loginmanager')", "HAS_PERMS_BY_NAME(NULL, NULL, 'ALTER ANY LOGIN')"];
  if (await anyHolds(server, 'master', ...tests)) return [];
  const { username } = server.settings;
  const fix = `In master: ALTER ROLE loginmanager ADD MEMBER ${sqlName(username)}`;
  if ((await runSql(server, 'master', 'SELECT name FROM sys.sql_logins')).length > 1)
    return [
      rightsNotProved(
        `${username} is not in loginmanager, so it can change logins only if it is the server admin.`,
        fix,
      ),
    ];
  throw new ConnectorError('refused', {
    code: 'sql_permission_missing',
    message: `${username} may not change logins.`,
    fix: `${fix}. For contained users, set the integration's database to theirs.`,
  });
}

/**
 * Each database caches logins, and accepts the old password until its cache is flushed. A dry run warns if
 * flushing is not allowed.
 */
export async function flushLoginCache(server: Server, database: string): Promise<void> {
  if (database.toLowerCase() !== 'master') await ifAllowed(runSql(server, database, 'DBCC FLUSHAUTHCACHE'));
}

/** Warns where a login's new password does not take effect: the database's login cache, and geo-replicas. */
export async function inspectLoginDatabase(
  server: Server,
  database: string,
  logins: string[],
): Promise<Finding[]> {
  if (database.toLowerCase() === 'master') return [];
  const { username } = server.settings;
  const warnings: Finding[] = [];
  const grant = (permission: string): string =>
    `In ${database}, give ${username} a user, then: GRANT ${permission} TO ${sqlName(username)}`;

  if (!(await ifAllowed(anyHolds(server, database, inDatabase('KILL DATABASE CONNECTION'))))) {
    const message = `${username} may not flush the login cache of ${database}, so an old password can keep working there.`;
    warnings.push(asWarning({ code: 'sql_login_cache', message, fix: grant('KILL DATABASE CONNECTION') }));
  }

  const links = await ifAllowed(
    runSql<{ partner_server: string }>(
      server,
      database,
      'SELECT partner_server FROM sys.dm_geo_replication_link_status',
    ),
  );
  if (!links) {
    const message = `Keyturn could not check whether ${database} exists and has geo-replicas, which a login's new password does not reach.`;
    warnings.push(rightsNotProved(message, grant('VIEW DATABASE STATE')));
  } else if (links.length > 0) {
    warnings.push(
      asWarning({
        code: 'sql_geo_replicated',
        message: `${database} is geo-replicated to ${links.map((link) => link.partner_server).join(', ')}. Logins are not replicated, so the new password will not work there after a failover.`,
        fix: 'Use contained users, which are replicated with the database.',
      }),
    );
  }

  for (const login of logins) {
    const users = `SELECT name FROM sys.database_principals WHERE name = ${sqlText(login)}`;
    if ((await ifAllowed(runSql(server, database, users)))?.length) continue;
    const message = `Keyturn sees no user named ${login} in ${database}. Without a user there, the login cannot open the database.`;
    warnings.push(
      rightsNotProved(message, `If it has none: CREATE USER ${sqlName(login)} FROM LOGIN ${sqlName(login)}`),
    );
  }
  return warnings;
}

export async function checkAdmin(server: Server): Promise<Finding[]> {
  const { database } = server.settings;
  if (database.toLowerCase() !== 'master') {
    await requireUserRights(server, database);
    return [];
  }
  const message = 'This test covers logins. Permission to change contained users depends on their database.';
  return [
    ...(await checkLoginRights(server)),
    rightsNotProved(message, "Start a rotation's dry run, which checks that database."),
  ];
}
