import { randomUUID } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { failureOf, useService } from '../../../testing/contract.ts';
import { engineSettings } from '../../sandbox/src/index.ts';
import { azureEngine } from '../src/azure-leases/index.ts';
import { Applications } from '../src/entra/applications.ts';
import { isWarning } from '../src/failure.ts';

const azure = useService('AZURE_LEASES', (sandbox) => engineSettings(sandbox).azure);

/** A role assignment can take ten minutes to apply. */
const PATIENCE_MS = 12 * 60_000;

/** Repeats a step for as long as it says to wait, as the server does. Any other failure ends the test. */
async function whileWaiting(perform) {
  let repeated = false;
  const { result, error } = await vi.waitUntil(
    () =>
      perform({ repeated }).then(
        (done) => ({ result: done }),
        (failure) => (
          (repeated = true),
          ['pending', 'transient'].includes(failure.kind) ? undefined : { error: failure }
        ),
      ),
    { timeout: PATIENCE_MS, interval: azure.isSandbox ? 50 : 3000 },
  );
  if (error) throw error;
  return result;
}

async function takeThrough(steps, lease) {
  lease.startedAt = new Date();
  for (const step of steps) {
    const learned = await whileWaiting((attempt) => step.perform(lease, attempt));
    Object.assign(lease.facts, learned?.facts);
    Object.assign(lease.secrets, learned?.secrets);
  }
}

test('the engine may lease its least role', async () => {
  const connection = { ...azure, settings: azureEngine.schema.parse(azure.settings) };
  const findings = await azureEngine.check(connection, azureEngine.defaultRoles.slice(0, 1));
  expect(findings.filter((finding) => !isWarning(finding))).toEqual([]);
});

test.each(['client_secret', 'certificate'])(
  'a lease with a %s signs in, sees the subscription, and leaves nothing to purge',
  async (credential_type) => {
    const id = randomUUID();
    const lease = {
      ...azure,
      settings: azureEngine.schema.parse({ ...azure.settings, credential_type }),
      id,
      name: `keyturn-${id}`,
      role: azureEngine.defaultRoles[0].definition,
      createdAt: new Date(),
      limit: new Date(Date.now() + 3_600_000),
      settleMs: azure.isSandbox ? 600 : 120_000,
      facts: {},
      secrets: {},
    };
    try {
      await takeThrough(azureEngine.issue, lease);
      await whileWaiting(() => azureEngine.verify(lease));
      expect(await azureEngine.listMarked(lease)).toContain(lease.name);
    } finally {
      await takeThrough(azureEngine.revoke, lease);
    }
    await vi.waitFor(
      async () => expect(await azureEngine.listMarked(lease)).not.toContain(lease.name),
      120_000,
    );
    for (const objectId of [lease.facts.app_object_id, lease.facts.sp_object_id])
      expect(await failureOf(new Applications(lease).purge(objectId))).toBe(
        'not_found application_not_found',
      );
  },
  2 * PATIENCE_MS,
);
