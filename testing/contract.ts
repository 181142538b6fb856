import { afterAll, beforeAll, vi } from 'vitest';
import { CLOUDS, NO_GRANTS } from '../libs/connectors/src/index.ts';
import { startTestSandbox } from './sandbox.ts';

/**
 * The connection for a contract suite. It goes to the sandbox, unless there are variables named
 * KEYTURN_LIVE_<NAME>_<SETTING>: those are then the settings of a connection to the real service.
 */
export function useService(name, sandboxSettings) {
  const prefix = `KEYTURN_LIVE_${name}_`;
  const live = Object.entries(process.env)
    .filter(([variable]) => variable.startsWith(prefix))
    .map(([variable, value]) => [variable.slice(prefix.length).toLowerCase(), value]);
  const connection = { cloud: CLOUDS.global, grants: NO_GRANTS, settings: Object.fromEntries(live) };
  if (live.length > 0) {
    beforeAll(() => void (globalThis.liveContractSuite = true));
    afterAll(() => void (globalThis.liveContractSuite = false));
    return connection;
  }

  let sandbox;
  beforeAll(async () => {
    sandbox = await startTestSandbox({ replicationDelayMs: 100 });
    Object.assign(connection, { cloud: sandbox.cloud, settings: await sandboxSettings(sandbox) });
  });
  afterAll(() => sandbox.stop());
  return connection;
}

/** Repeats a step until the service has replicated what it depends on. */
export const eventually = (step) => vi.waitFor(step, { timeout: 60_000, interval: 150 });
