import { afterAll, beforeAll, vi } from 'vitest';
import { CLOUDS, NO_GRANTS, OutboundGuard } from '../libs/connectors/src/index.ts';
import { startTestSandbox } from './sandbox.ts';

function writeLogInMemory(settleMs) {
  let writes = [];
  return {
    read: async (wanted) =>
      new Map(
        writes
          .filter(({ resource }) => resource === wanted)
          .map(({ entry, state, at }) => [entry, { state, isRecent: Date.now() < at + settleMs }]),
      ),
    async record(resource, entry, state) {
      writes = writes.filter((write) => write.resource !== resource || write.entry !== entry);
      if (state) writes.push({ resource, entry, state, at: Date.now() });
    },
  };
}

/**
 * The connection for a contract suite. It goes to the sandbox, unless there are variables named
 * KEYTURN_LIVE_<NAME>_<SETTING>: those are then the settings of a connection to the real service.
 */
export function useService(name, sandboxSettings) {
  const prefix = `KEYTURN_LIVE_${name}_`;
  const live = Object.entries(process.env)
    .filter(([variable]) => variable.startsWith(prefix))
    .map(([variable, value]) => [variable.slice(prefix.length).toLowerCase(), value]);
  const network = { guard: new OutboundGuard(['0.0.0.0/0', '::/0']), devOpsUrl: 'https://dev.azure.com' };
  const settings = Object.fromEntries(live);
  const writeLog = writeLogInMemory(live.length > 0 ? 120_000 : 1000);
  const connection = { cloud: CLOUDS.global, grants: NO_GRANTS, network, writeLog, settings };
  if (live.length > 0) {
    beforeAll(() => void (globalThis.liveContractSuite = true));
    afterAll(() => void (globalThis.liveContractSuite = false));
    return connection;
  }

  let sandbox;
  connection.isSandbox = true;
  beforeAll(async () => {
    sandbox = await startTestSandbox({ replicationDelayMs: 100, staleReads: { forMs: 300, replicas: 1 } });
    Object.assign(connection, {
      sandbox,
      cloud: sandbox.cloud,
      network: sandbox.network,
      settings: await sandboxSettings(sandbox),
    });
  });
  afterAll(() => sandbox.stop());
  return connection;
}

/** Repeats a step until the service has replicated what it depends on. */
export const eventually = (step) => vi.waitFor(step, { timeout: 60_000, interval: 150 });

/** The names of what a contract suite works on: KEYTURN_FIXTURE_<NAME> beside a live service, else the sandbox's. */
export const fixture = (name, inSandbox) => process.env[`KEYTURN_FIXTURE_${name}`] ?? inSandbox;

/** A source's or target's binding, with its options parsed as the API parses them. */
export const bind = (connection, { schema }, options) => ({ ...connection, options: schema.parse(options) });

export const delivery = (value) => ({
  value,
  version: Date.now(),
  expires_at: null,
  mark: 'keyturn-contract',
});

/** The kind and the code of the failure that a call ends in. */
export const failureOf = (call) =>
  call.then(
    () => 'no failure',
    (error) => (error.finding ? `${error.kind} ${error.finding.code}` : Promise.reject(error)),
  );
