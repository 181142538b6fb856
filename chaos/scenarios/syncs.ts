// Plain secrets that people write, each synced to two kinds of target. Some writes overtake the one before.
import { createIntegrations } from './rotations/integrations.ts';
import { createTargets } from './rotations/targets.ts';

const PROJECT = 'syncs';
const MAX_LANES = 5;

export default async function syncs(stage) {
  const { report, options } = stage;
  const stale = report.watch('syncs that left a stale value');
  const kinds = createTargets(stage.sandbox, await createIntegrations(stage, PROJECT));
  const lanes = [];
  for (let index = 0; index < Math.min(MAX_LANES, Math.ceil(options.count / 8)); index++) {
    const name = `sync${index}`;
    const path = `/projects/${PROJECT}/environments/prod/secrets/${name}`;
    await stage.api('PUT', path, { value: 'initial' });
    const targets = [index, index + 2].map((at) => kinds[at % kinds.length].create(name, 'initial'));
    const ids = [];
    for (const { link } of targets)
      ids.push(
        (
          await stage.api('POST', '/syncs', {
            project: PROJECT,
            environment: 'prod',
            secret_key: name,
            target: link,
          })
        ).id,
      );
    lanes.push({ name, path, targets, ids, random: stage.random(name) });
  }

  async function isSettled({ ids }) {
    for (const id of ids) {
      const { state } = await stage.api('GET', `/syncs/${id}`);
      if (state === 'failed') {
        report.count('syncs retried by hand');
        await stage.request('POST', `/syncs/${id}/run`);
      }
      if (state !== 'in_sync') return false;
    }
    return true;
  }

  const findStale = ({ name, targets, value }) =>
    targets.filter((target) => target.held() !== value).map(({ link }) => `${name}: ${link.type}`);

  async function keepWriting(lane) {
    for (let left = Math.ceil(options.count / 4 / lanes.length); left > 0; left--) {
      lane.value = `${lane.name}-value-${left}`;
      await stage.api('PUT', lane.path, { value: lane.value });
      report.count('synced writes');
      if (left > 1 && lane.random.chance(0.4)) continue;
      if (!(await stage.until(() => isSettled(lane))))
        return void report.watch('syncs that ran out of time').push(lane.name);
      stale.push(...findStale(lane));
    }
  }

  return {
    work: () => Promise.all(lanes.map(keepWriting)),
    audit: () => stale.push(...lanes.flatMap(findStale)),
  };
}
