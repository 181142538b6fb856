import pg from 'pg';
import { PgBoss } from 'pg-boss';
import { DataSource } from 'typeorm';
import { StartupError } from '../startup-error.ts';
import { APPLICATION_ROLE, cannotConnect, connectionOptions } from './connection.ts';
import { MIGRATIONS } from './migrations/index.ts';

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

async function runMigrations(url: string): Promise<void> {
  const source = new DataSource({
    type: 'postgres',
    driver: pg,
    migrations: MIGRATIONS,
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

/**
 * Brings the schema up to date as the user in DATABASE_URL. Replicas that start together take turns.
 * `precondition` runs first, and can refuse before anything has changed.
 */
export async function migrate(url: string, precondition: (owner: pg.Client) => Promise<void>): Promise<void> {
  const owner = new pg.Client(connectionOptions(url));
  await owner.connect().catch((error: unknown) => {
    throw cannotConnect(url, error);
  });
  try {
    await owner.query("SELECT pg_advisory_lock(hashtextextended('keyturn migrations', 0))");
    await precondition(owner);
    await ensureRole(owner);
    await runMigrations(url);
    await installJobs(owner);
  } catch (error) {
    if (error instanceof StartupError) throw error;
    throw new StartupError(`The database could not be migrated: ${(error as Error).message}`);
  } finally {
    await owner.end();
  }
}
