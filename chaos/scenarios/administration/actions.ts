// What an administrator does to a lane. Each returns Keyturn's response, and changes the lane only if that is a success.
import { PLACES } from './lane.ts';

const anyType = ({ config }, random) => random.pick(Object.keys(config.addresses));

async function change({ installation }, request, apply) {
  const answer = await installation.request(...request);
  if (answer.status < 300) apply?.();
  return answer;
}

export const FOR_ANY_LANE = {
  'move an integration'(lane, random) {
    const type = anyType(lane, random);
    const address = PLACES[type].addresses.find((one) => one !== lane.config.addresses[type]);
    const settings = PLACES[type].settings(lane.installation.sandbox, address);
    return change(lane, ['PATCH', `/integrations/${lane.integrations[type]}`, { settings }], () => {
      lane.config.addresses[type] = address;
    });
  },
  'disable an integration': (lane, random) =>
    change(lane, [
      'PATCH',
      `/integrations/${random.pick(Object.values(lane.integrations))}`,
      { enabled: false },
    ]),
  async 'enable the integrations'(lane) {
    for (const type of Object.keys(lane.integrations))
      await lane.installation.api('PATCH', `/integrations/${lane.integrations[type]}`, { enabled: true });
  },
  'add a sync': (lane, random) => lane.addSync(anyType(lane, random)),
  'delete a sync'(lane, random) {
    const id = random.pick(Object.keys(lane.config.syncs));
    return id && change(lane, ['DELETE', `/syncs/${id}`], () => delete lane.config.syncs[id]);
  },
  'sync now'(lane, random) {
    const id = random.pick(Object.keys(lane.config.syncs));
    return id && change(lane, ['POST', `/syncs/${id}/run`]);
  },
};

export const FOR_ROTATIONS = {
  rotate: (lane) => change(lane, ['POST', `${lane.rotationPath}/trigger`, {}]),
  'roll back': (lane) => change(lane, ['POST', `${lane.rotationPath}/rollback`]),
  'replace a target'(lane, random) {
    const [first, ...rest] = lane.config.targets;
    const targets = [...rest, lane.newTarget(random.chance(0.5) ? first.type : anyType(lane, random))];
    return change(
      lane,
      ['PATCH', lane.rotationPath, { targets: targets.map((one) => lane.linkOf(one)) }],
      () => {
        lane.config.targets = targets;
      },
    );
  },
};

export const FOR_PLAIN_SECRETS = {
  write: (lane) => change(lane, ['PUT', lane.secretPath, { value: crypto.randomUUID() }]),
  async 'purge and write again'(lane) {
    await lane.installation.request('DELETE', lane.secretPath);
    await lane.installation.request('POST', `${lane.secretPath}/purge`);
    return FOR_PLAIN_SECRETS.write(lane);
  },
};
