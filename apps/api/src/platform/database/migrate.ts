import pg from 'pg';
import { PgBoss } from 'pg-boss';
import { DataSource } from 'typeorm';
import { createLogger, type Logger } from '../logger.ts';
import { StartupError } from '../startup-error.ts';
import { ensureApplicationRole, requireCreateRights } from './application-role.ts';
import { APPLICATION_ROLE, cannotConnect, connectionOptions } from './connection.ts';
import { MIGRATIONS } from './migrations/index.ts';
import { requireSessionPooling } from './pooling.ts';

const LOCK_NAME = 'keyturn migrations';
const LOCK_PATIENCE_MS = 3000;
const LOCK_NOT_AVAILABLE = '55P03';

/** A restore may stop at a schema that has no tenant views yet. */
const REFRESH_VIEWS = `
  DO $$ BEGIN
    IF to_regproc('refresh_tenant_views') IS NOT NULL THEN PERFORM refresh_tenant_views(); END IF;
  END $$`;

export const MIGRATION_NAMES = MIGRATIONS.map((Migration) => new Migration().name ?? '');

async function runMigrations(url: string, names: string[]): Promise<void> {
  const source = new DataSource({
    type: 'postgres',
    driver: pg,
    migrations: MIGRATIONS.filter((Migration) => names.includes(new Migration().name ?? '')),
    installExtensions: false,
    extra: connectionOptions(url),
  });
  await source.initialize();
  await source.runMigrations({ transaction: 'all' }).finally(() => source.destroy());
}

/** pg-boss migrates its own schema. Jobs are enqueued in the features' transactions, hence the grants. */
async function installJobs(owner: pg.Client): Promise<void> {
  const db = { executeSql: (sql: string, values?: unknown[]) => owner.query(sql, values) };
  const boss = new PgBoss({ db, supervise: false, schedule: false, registerInstance: false });
  await boss.start();
  await boss.stop({ graceful: false });
  await owner.query(`
    GRANT USAGE ON SCHEMA pgboss TO ${APPLICATION_ROLE};
    GRANT SELECT, INSERT ON ALL TABLES IN SCHEMA pgboss TO ${APPLICATION_ROLE}`);
}

async function connect(url: string): Promise<pg.Client> {
  try {
    // A broken connection also fails the current query or the next one, and is handled there.
    const owner = new pg.Client(connectionOptions(url)).on('error', () => undefined);
    await owner.connect();
    return owner;
  } catch (error) {
    throw cannotConnect(url, error);
  }
}

/** A connection as the user in DATABASE_URL, who owns the schema. */
export async function connectAsOwner(url: string): Promise<pg.Client> {
  const owner = await connect(url);
  try {
    const other = await connect(url);
    await requireSessionPooling(owner, other).finally(() => other.end());
    return owner;
  } catch (error) {
    await owner.end();
    throw error;
  }
}

/** Waits for as long as it takes, and names the holder once if that is long. */
async function takeMigrationLock(owner: pg.Client, logger: Logger): Promise<void> {
  const key = `hashtextextended('${LOCK_NAME}', 0)`;
  try {
    await owner.query(`SET LOCAL lock_timeout = ${LOCK_PATIENCE_MS}; SELECT pg_advisory_lock(${key})`);
    return;
  } catch (error) {
    if ((error as pg.DatabaseError).code !== LOCK_NOT_AVAILABLE) throw error;
  }
  const { rows } = await owner.query<{ pid: number }>(
    `SELECT pid FROM pg_locks JOIN pg_database ON pg_database.oid = database
     WHERE locktype = 'advisory' AND granted AND datname = current_database()
       AND (classid::bigint << 32 | objid::bigint) = ${key}`,
  );
  if (rows[0]) {
    logger.warn(
      `Waiting for the migration lock, which the database session ${rows[0].pid} holds. If no other Keyturn process is migrating the database, run: SELECT pg_terminate_backend(${rows[0].pid})`,
    );
  }
  await owner.query(`SELECT pg_advisory_lock(${key})`);
}

interface MigrateOptions {
  names?: string[];
  logger?: Logger;
}

/**
 * Migrates the schema, or applies only `names`. Replicas that start together take turns. `precondition` runs first, and
 * can abort before anything has changed.
 */
export async function migrate(
  url: string,
  precondition: (owner: pg.Client) => Promise<void>,
  { names = MIGRATION_NAMES, logger = createLogger('warn', process.stderr) }: MigrateOptions = {},
): Promise<void> {
  const owner = await connectAsOwner(url);
  try {
    await takeMigrationLock(owner, logger);
    await precondition(owner);
    await ensureApplicationRole(owner);
    await requireCreateRights(owner);
    await runMigrations(url, names);
    await owner.query(REFRESH_VIEWS);
    await installJobs(owner);
  } catch (error) {
    if (error instanceof StartupError) throw error;
    throw new StartupError(`The database could not be migrated: ${(error as Error).message}`);
  } finally {
    await owner.end();
  }
}

export async function appliedMigrations(owner: pg.Client): Promise<string[]> {
  if (!(await owner.query("SELECT WHERE to_regclass('migrations') IS NOT NULL")).rowCount) return [];
  return (await owner.query<{ name: string }>('SELECT name FROM migrations ORDER BY timestamp')).rows.map(
    ({ name }) => name,
  );
}
