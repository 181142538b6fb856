import { setTimeout as sleep } from 'node:timers/promises';
import type { Finding } from '@keyturn/connectors';
import type { INestApplication } from '@nestjs/common';
import { Audit, type AuditEntry, organizationTarget } from './audit/index.ts';
import { createBackup, restoreBackup } from './backup/index.ts';
import { DataKeyRotation, RootKeyRotation } from './encryption-key-rotation/index.ts';
import { checkRootKey } from './encryption/index.ts';
import { type Organization, Organizations } from './organizations/index.ts';
import {
  appliedMigrations,
  type Actor,
  connectAsOwner,
  migrate,
  MIGRATION_NAMES,
  problemFor,
  type Settings,
  StartupError,
  systemActor,
} from './platform/index.ts';
import { createLogger } from './platform/logger.ts';
import { configureOutbound } from './platform/outbound.ts';
import { withSettingsFolder } from './platform/settings/settings-folder.ts';
import { loadSettings } from './platform/settings/settings.ts';
import { RestoreReconciler } from './restore-reconciliation/index.ts';
import { connectApp } from './server.ts';

const PROGRESS_MS = 1000;

export type { Settings };
export type Print = (line: string) => void;

export const settingsFrom = (environment: NodeJS.ProcessEnv): Settings =>
  loadSettings(withSettingsFolder(environment));

/** The message to print for a command's error. Undefined for an internal error. */
export const explain = (error: unknown): Pick<Finding, 'message' | 'fix'> | undefined =>
  error instanceof StartupError ? error : problemFor(error)?.finding;

interface Progress {
  rotation: { done: number; total: number; problem: Omit<Finding, 'code'> | null } | null;
}

const operatorIn = ({ id }: Organization): Actor => ({ ...systemActor(id), name: 'Command line' });

/** A backup taken before an upgrade must not run the upgrade's migrations. */
async function requireMigrated({ databaseUrl }: Settings): Promise<void> {
  const owner = await connectAsOwner(databaseUrl);
  const applied = await appliedMigrations(owner).finally(() => owner.end());
  if (MIGRATION_NAMES.every((name) => applied.includes(name))) return;
  throw new StartupError(
    'The database in DATABASE_URL is empty or belongs to an earlier release. Nothing was changed. Use the command of the release that the servers run.',
  );
}

/** The application with its database, but neither listening nor running jobs. */
async function withApp<T>(
  settings: Settings,
  work: (app: INestApplication, all: Organization[]) => Promise<T>,
): Promise<T> {
  await configureOutbound(settings);
  await requireMigrated(settings);
  const app = await connectApp(
    settings,
    createLogger(settings.logLevel === 'silent' ? 'silent' : 'warn', process.stderr),
  );
  try {
    return await work(app, await app.get(Organizations).all());
  } finally {
    await app.close();
  }
}

async function recordEverywhere(
  app: INestApplication,
  all: Organization[],
  action: AuditEntry['action'],
  details?: object,
): Promise<void> {
  for (const organization of all) {
    const target = organizationTarget(organization);
    await app.get(Audit).recordAlone(operatorIn(organization), { action, target, details: { ...details } });
  }
}

/** Only reads the external systems. The servers make the repairs, and retry what could not be compared. */
async function compareEverywhere(app: INestApplication, all: Organization[], print: Print): Promise<void> {
  const reconciler = app.get(RestoreReconciler);
  for (const organization of all) await reconciler.begin(operatorIn(organization));
  for (const { id, slug } of all) {
    const compared = await reconciler.compareAll(id);
    const differing = compared.filter(({ status }) => status !== 'matches');
    print(
      `${slug}: ${compared.length - differing.length} of ${compared.length} rotations, syncs and engines match the external systems.`,
    );
    for (const { type, project, name, status, findings } of differing) {
      print(`  ${type} ${project ? `${project}/` : ''}${name}: ${status.replace('_', ' ')}`);
      for (const { message, fix } of findings) print(`    ${message}${fix ? ` ${fix}` : ''}`);
    }
  }
}

/** Does the work, or reports the progress of a replica that started it first. */
async function follow(
  what: string,
  status: () => Promise<Progress>,
  advance: () => Promise<void>,
  print: Print,
): Promise<void> {
  for (;;) {
    const working = advance().then(() => true);
    // A failure is awaited below, which may be after the next report.
    working.catch(() => undefined);
    let paused = false;
    while (!paused) {
      paused = await Promise.race([working, sleep(PROGRESS_MS, false)]);
      const { rotation } = await status();
      if (!rotation) return working.then(() => print(`${what}: rotated.`));
      if (paused && rotation.problem)
        throw new StartupError(`${rotation.problem.message} ${rotation.problem.fix ?? ''}`);
      print(`${what}: ${rotation.done} of ${rotation.total}`);
    }
    await sleep(PROGRESS_MS);
  }
}

export async function backup(settings: Settings, path: string, print: Print): Promise<void> {
  await withApp(settings, (app, all) => recordEverywhere(app, all, 'backup.started'));
  const { rows } = await createBackup(settings, path);
  print(`Backed up ${rows} rows to ${path}. Restoring it requires the current root key.`);
}

export async function restore(settings: Settings, path: string, print: Print): Promise<void> {
  await configureOutbound(settings);
  const { rows, created_at } = await restoreBackup(settings, path);
  await migrate(settings.databaseUrl, (owner) => checkRootKey(owner, settings));
  await withApp(settings, async (app, all) => {
    await recordEverywhere(app, all, 'backup.restored', { created_at });
    print(`Restored ${rows} rows, as they were at ${created_at}.`);
    await compareEverywhere(app, all, print);
  });
}

/** For a database that was restored by other means, before any server starts on it. */
export function reconcile(settings: Settings, print: Print): Promise<void> {
  return withApp(settings, (app, all) => compareEverywhere(app, all, print));
}

export function showKeys(settings: Settings, print: Print): Promise<void> {
  return withApp(settings, async (app, all) => {
    for (const { id, status, setting, wrapped_keys } of (await app.get(RootKeyRotation).status()).keys)
      print(`Root key ${id} (${setting}): ${status}, wraps ${wrapped_keys} keys`);
    for (const { id, slug } of all) {
      for (const { version, status, sealed_values } of (await app.get(DataKeyRotation).status(id)).keys)
        print(`Data key ${version} of ${slug}: ${status}, seals ${sealed_values} values`);
    }
  });
}

export function rotateRootKey(settings: Settings, print: Print): Promise<void> {
  return withApp(settings, async (app, [first]) => {
    if (!first)
      throw new StartupError('The database has no organization yet, so there are no keys to rotate.');
    const root = app.get(RootKeyRotation);
    await root.rotate(operatorIn(first));
    await follow(
      'Root key',
      () => root.status(),
      () => root.advance(),
      print,
    );
  });
}

/** Rotates the data keys of one organization or all. A rotation in progress is finished instead of starting another. */
export function rotateDataKeys(settings: Settings, slug: string | undefined, print: Print): Promise<void> {
  return withApp(settings, async (app, all) => {
    const chosen = all.filter((organization) => organization.slug === (slug ?? organization.slug));
    if (slug && chosen.length === 0) throw new StartupError(`There is no organization called ${slug}.`);
    const keys = app.get(DataKeyRotation);
    for (const organization of chosen) {
      const { id } = organization;
      if (!(await keys.status(id)).rotation) await keys.rotate(operatorIn(organization));
      await follow(
        `Data key of ${organization.slug}`,
        () => keys.status(id),
        () => keys.advance(id),
        print,
      );
    }
  });
}
