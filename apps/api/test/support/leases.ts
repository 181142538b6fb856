import { engineSettings } from '@keyturn/sandbox';
import { expect } from 'vitest';
import { uniqueName } from './fixtures.ts';

export const ENGINES = '/realms/contoso/engines';

/** An engine on the sandbox's system of that type, unless `changes` has other settings. */
export async function createEngine({ admin, sandbox }, type, { settings, ...changes } = {}) {
  const body = {
    name: uniqueName('engine'),
    type,
    settings: { ...engineSettings(sandbox)[type], ...settings },
    ...changes,
  };
  const engine = await admin.post(ENGINES, body);
  const path = `${ENGINES}/${engine.name}`;
  return {
    ...engine,
    path,
    generate: (request, client = admin) =>
      client.post(`${path}/generate`, { role: engine.roles[0].name, ...request }),
    refusal: (request, client = admin) =>
      client.refused('POST', `${path}/generate`, { role: engine.roles[0].name, ...request }),
    leases: async (status = 'all') =>
      (await admin.get(`/leases?engine=${engine.name}&status=${status}`)).data,
  };
}

export const untilLease = ({ admin }, { lease_id }, expected) =>
  expect.poll(() => admin.get(`/leases/${lease_id}`)).toMatchObject(expected);

/** Whatever the sandbox still holds under a lease's name. */
export async function remainsOf({ sandbox }, { lease_id }) {
  const state = await sandbox.state();
  const lists = [
    'applications',
    'deleted_applications',
    'deleted_service_principals',
    'role_assignments',
    'mongodb_users',
    'atlas_users',
    'sql_servers',
  ];
  return lists.filter((list) => JSON.stringify(state[list]).includes(`keyturn-${lease_id}`));
}
