import pg from 'pg';
import { PgBoss } from 'pg-boss';
import { DataSource } from 'typeorm';
import { StartupError } from '../startup-error.ts';
import { APPLICATION_ROLE, cannotConnect, connectionOptions } from './connection.ts';
import { MIGRATIONS } from './migrations/index.ts';
import { requireSessionPooling } from './pooling.ts';

/** Roles belong to the whole server, so another database on it may be creating this one too. */
const ENSURE_ROLE = `
  DO $$ BEGIN
    IF to_regrole('${APPLICATION_ROLE}') IS NULL THEN
      BEGIN
        CREATE ROLE ${APPLICATION_ROLE} NOLOGIN NOBYPASSRLS;
        GRANT ${APPLICATION_ROLE} TO CURRENT_USER;
      EXCEPTION WHEN duplicate_object OR unique_violation THEN NULL;
      END;
    END IF;
  END $$`;

/** A restore may stop at a schema that has no tenant views yet. */
const REFRESH_VIEWS = `
  DO $$ BEGIN
    IF to_regproc('refresh_tenant_views') IS NOT NULL THEN PERFORM refresh_tenant_views(); END IF;
  END $$`;

async function ensureRole(owner: pg.Client): Promise<void> {
  try {
    await owner.query(ENSURE_ROLE);
    await owner.query(`SET ROLE ${APPLICATION_ROLE}; RESET ROLE`);
  } catch {
    throw new StartupError(
      `The user in DATABASE_URL can neither create nor use the role ${APPLICATION_ROLE}. As an administrator, run:\n` +
        `  CREATE ROLE ${APPLICATION_ROLE} NOLOGIN; GRANT ${APPLICATION_ROLE} TO ${pg.escapeIdentifier(owner.user ?? '')};`,
    );
  }
  const { rowCount } = await owner.query(
    'SELECT FROM pg_roles WHERE rolname = $1 AND (rolsuper OR rolbypassrls)',
    [APPLICATION_ROLE],
  );
  if (rowCount) {
    throw new StartupError(
      `The role ${APPLICATION_ROLE} can bypass row-level security. Make it NOSUPERUSER NOBYPASSRLS.`,
    );
  }
}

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
  // A broken connection also fails the query in hand or the next, which is where it is dealt with.
  const owner = new pg.Client(connectionOptions(url)).on('error', () => undefined);
  await owner.connect().catch((error: unknown) => {
    throw cannotConnect(url, error);
  });
  return owner;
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

/**
 * Brings the schema up to date, or only as far as `names`. Replicas that start together take turns.
 * `precondition` runs first, and can refuse before anything has changed.
 */
export async function migrate(
  url: string,
  precondition: (owner: pg.Client) => Promise<void>,
  names = MIGRATION_NAMES,
): Promise<void> {
  const owner = await connectAsOwner(url);
  try {
    await owner.query("SELECT pg_advisory_lock(hashtextextended('keyturn migrations', 0))");
    await precondition(owner);
    await ensureRole(owner);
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
