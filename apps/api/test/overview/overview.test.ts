import { expect, test } from 'vitest';
import { inDays } from '../support/azure.ts';
import { createProject, createRotation, rotate, secretPath } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';
import { newcomer } from '../support/people.ts';

const keyturn = useKeyturn();

const show = (query = '', client = keyturn.admin) => client.get(`/overview?${query}`);

test('follows an organization to its first rotation, whose credential is then listed once', async () => {
  const { admin } = keyturn;
  expect(await show()).toEqual({
    expiries: [],
    expiring: 0,
    unattended: 0,
    unrotated: 0,
    first_run: { project: null, integration_types: [], rotation_id: null },
  });

  await admin.post('/projects', { slug: 'an-empty-one' });
  const { project, config, entra, vault, app, secretName } = await createRotation(keyturn);
  expect((await show()).first_run).toMatchObject({ project: project.slug, rotation_id: config.id });

  await rotate(keyturn, config);
  for (const { id } of [entra, vault]) await admin.post(`/integrations/${id}/sync`);
  const ofRotation = async () =>
    (await show('within_days=3650&limit=200')).expiries.filter(
      ({ name, found }) =>
        [config.name, 'CLIENT_SECRET', secretName].includes(name) || found?.holder_id === app.application.id,
    );
  expect(await ofRotation()).toMatchObject([{ kind: 'rotation', id: config.id, renews_at: null }]);

  await admin.patch(`/rotation/configs/${config.id}`, { schedule: { type: 'before_expiry', days: 30 } });
  expect(await ofRotation()).toMatchObject([{ renews_at: expect.any(String) }]);
  await admin.post(`/rotation/configs/${config.id}/pause`);
  expect(await ofRotation()).toMatchObject([{ renews_at: null }]);

  const { first_run, unrotated, expiries } = await show();
  expect(first_run).toBeNull();
  expect(unrotated).toBe((await admin.get('/inventory?rotated=false&limit=1000')).data.length);
  expect(expiries.map(({ found }) => found?.holder_name)).toContain('orders-api');
});

test('lists and counts only what is in the period, and only what the caller may see', async () => {
  const project = await createProject(keyturn);
  const secrets = { LATER: 20, LONG_GONE: -40, GONE: -3, FAR: 200, DELETED: 1 };
  for (const [key, days] of Object.entries(secrets))
    await keyturn.admin.put(secretPath(project, key, 'dev'), { value: 'v', expires_at: inDays(days) });
  await keyturn.admin.delete(secretPath(project, 'DELETED', 'dev'));
  await keyturn.admin.put(secretPath(project, 'IN_PROD'), { value: 'v', expires_at: inDays(2) });

  const person = await newcomer(keyturn);
  expect(await show('', person)).toMatchObject({ expiries: [], unrotated: 0, first_run: null });

  const role = { principal_id: person.id, role: 'viewer', project: project.slug, environment: 'dev' };
  await keyturn.admin.post('/access/assignments', role);
  expect((await show('', person)).expiries.map(({ name }) => name)).toEqual(['GONE', 'LATER']);
  expect(await show('within_days=365&limit=1', person)).toMatchObject({
    expiries: [{ name: 'GONE', project: project.slug, environment: 'dev' }],
    expiring: 3,
    unattended: 3,
  });
});
