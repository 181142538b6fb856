import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { useProxy } from '@keyturn/connectors/proxy';
import { requireSameDatabase } from './platform/database/same-database.ts';
import { Locks, Logger, Settings } from './platform/index.ts';
import { configureOutbound } from './platform/outbound.ts';
import type { Environment } from './platform/settings/reader.ts';
import { withSettingsFolder } from './platform/settings/settings-folder.ts';
import { loadSettings } from './platform/settings/settings.ts';
import { type Server, startServer } from './server.ts';

const LOOK_EVERY_MS = 2000;
const RETRY_AFTER_MS = 30_000;

async function startSuccessor({ app }: Server, next: Settings): Promise<Server> {
  const current = app.get(Settings);
  try {
    await configureOutbound(next);
    await requireSameDatabase(app.get(Locks), current.databaseUrl, next.databaseUrl);
    return await startServer(next);
  } catch (error) {
    // The proxy belongs to the process, so the running server needs its own back.
    await useProxy(current.proxy);
    throw error;
  }
}

/**
 * Runs the server, and reloads it when its settings folder changes. The new server shares the port and is ready before
 * the old one stops, so there is no downtime and invalid settings never replace working ones.
 */
export async function startReloadingServer(environment: Environment): Promise<{ stop(): Promise<void> }> {
  let inUse = withSettingsFolder(environment);
  let server = await startServer(loadSettings(inUse));
  const stopped = new AbortController();
  let failed: { settings: Environment; at: number } | undefined;

  async function reloadIfChanged(): Promise<void> {
    const settings = withSettingsFolder(environment);
    if (isDeepStrictEqual(settings, inUse)) return;
    if (isDeepStrictEqual(settings, failed?.settings) && Date.now() - Number(failed?.at) < RETRY_AFTER_MS)
      return;

    failed = { settings, at: Date.now() };
    const previous = server;
    server = await startSuccessor(previous, loadSettings(settings));
    [inUse, failed] = [settings, undefined];
    await previous.stop();
    server.app.get(Logger).info('The changed settings are in use');
  }

  // Polled, because Kubernetes swaps a link to the whole folder, which file watchers miss.
  async function follow(): Promise<void> {
    while (await sleep(LOOK_EVERY_MS, true, { signal: stopped.signal }).catch(() => false)) {
      await reloadIfChanged().catch((err: unknown) =>
        server.app
          .get(Logger)
          .error({ err }, 'The changed settings do not work, so the earlier ones stay in use'),
      );
    }
  }

  const following = environment.KEYTURN_SETTINGS_DIR ? follow() : undefined;
  return {
    async stop() {
      stopped.abort();
      await following;
      await server.stop();
    },
  };
}
