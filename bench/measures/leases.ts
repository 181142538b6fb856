import { setTimeout as sleep } from 'node:timers/promises';
import { engineSettings } from '../../libs/sandbox/src/index.ts';

const ENGINES = '/realms/contoso/engines';
const SIZES = [250, 1000];
const LANES = 16;
const PATIENCE_MS = 15 * 60_000;

async function lease(stage, count) {
  let left = count;
  const lane = async () => {
    while (left-- > 0)
      await stage.client.post(`${ENGINES}/bench/generate`, { role: 'reader', wait_seconds: 55 });
  };
  await Promise.all(Array.from({ length: LANES }, lane));
}

/** The seconds from one shared moment of expiry until the last lease is gone. */
async function expireTogether(stage, count, limitResets) {
  const { behaviour, world, apps } = stage.sandbox;
  // Without a directory role, a creator may have only 250 objects.
  world.servicePrincipals.find(({ id }) => id === apps.leases.principalId).isAdmin = true;
  const { graphWriteLimit } = behaviour;
  // Leases that expire together were issued over hours, so their issue does not count against the limit here.
  behaviour.graphWriteLimit = { writes: Infinity, perMs: 0 };
  await lease(stage, count);
  await limitResets;
  behaviour.graphWriteLimit = graphWriteLimit;

  const startedAt = Date.now();
  await stage.sql("UPDATE leases SET expires_at = now() WHERE status = 'active'");
  const isBusy = async () => (await stage.client.get('/leases?limit=1')).data.length > 0;
  while (Date.now() < startedAt + PATIENCE_MS && (await isBusy())) await sleep(250);
  return (Date.now() - startedAt) / 1000;
}

/** The sandbox enforces Graph's limit of 3,000 writes in 150 seconds. */
export async function leases(stage) {
  const { world } = stage.sandbox;
  const settings = engineSettings(stage.sandbox).azure;
  await stage.client.post(ENGINES, { name: 'bench', type: 'azure', settings, max_connections: 1000 });
  const objects = () =>
    world.applications.length + world.deletedApplications.length + world.roleAssignments.length;
  const before = objects();
  const few = await expireTogether(stage, SIZES[0]);
  // Those revocations must not count against the next ones' limit.
  const many = await expireTogether(stage, SIZES[1], sleep(stage.sandbox.behaviour.graphWriteLimit.perMs));

  const left = objects() - before;
  const ratio = many / SIZES[1] / (few / SIZES[0]);
  return [
    [
      '1,000 Azure leases expiring together',
      `${many.toFixed(0)} s, ${left} objects left; each took ${ratio.toFixed(2)} × its time among 250`,
      'none left, at most 1.5 ×',
      left === 0 && ratio <= 1.5,
    ],
  ];
}
