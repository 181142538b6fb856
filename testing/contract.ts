import { afterAll, beforeAll, vi } from 'vitest';
import { CLOUDS, NO_GRANTS, OutboundGuard } from '../libs/connectors/src/index.ts';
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
  const network = { guard: new OutboundGuard(['0.0.0.0/0', '::/0']), devOpsUrl: 'https://dev.azure.com' };
  const connection = { cloud: CLOUDS.global, grants: NO_GRANTS, network, settings: Object.fromEntries(live) };
  if (live.length > 0) {
    beforeAll(() => void (globalThis.liveContractSuite = true));
    afterAll(() => void (globalThis.liveContractSuite = false));
    return connection;
  }

  let sandbox;
  connection.isSandbox = true;
  beforeAll(async () => {
    sandbox = await startTestSandbox({ replicationDelayMs: 100 });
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
