import { addPassword } from '@keyturn/sandbox';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { logInToSql } from '../../../../chaos/logins.ts';
import { SOURCES } from '../../../../chaos/scenarios/rotations/sources.ts';
import { createProject, createRotation, retiredRun, rotate, secretPath } from '../support/fixtures.ts';
import { TestKeyturn } from '../support/keyturn.ts';
import { createEngine } from '../support/leases.ts';
import { useBackups } from '../support/restores.ts';
import { createSync, sandboxLink, setUpRotation, vaultTarget } from '../support/rotations.ts';

const { backUp, restore } = useBackups();
const WAIT = { timeout: 40_000 };
let keyturn;

beforeEach(async () => {
  keyturn = await new TestKeyturn().start({ settings: { KEYTURN_LEASE_SETTLE_SECONDS: '1' } });
});
afterEach(() => keyturn.stop());

const works = async (app, secret) => (await keyturn.sandbox.requestToken(app, secret)).status === 200;
const inVault = async (name) => (await keyturn.sandbox.state()).vaults['kv-contoso-prod'][name];
const compared = async ({ id }) =>
  (await keyturn.admin.get('/reconciliation')).data.find(({ subject_id }) => subject_id === id);
const untilQuiet = () =>
  expect
    .poll(() => keyturn.sql('SELECT kind, steps FROM operations WHERE finished_at IS NULL'), WAIT)
    .toEqual([]);

/** Takes a backup while Graph holds up the run's `create`, then lets the run and its retirement finish. */
async function backUpDuringCreate({ config }) {
  keyturn.sandbox.faults.add({ method: 'POST', path: 'addPassword', status: 429, times: 100 });
  const { execution_id: id } = await keyturn.admin.post(`/rotation/configs/${config.id}/trigger`);
  await expect
    .poll(async () => (await keyturn.admin.get(`/rotation/executions/${id}`)).steps[0].attempts)
    .toBeGreaterThan(0);
  const file = await backUp(keyturn);
  keyturn.sandbox.faults.clear();
  await retiredRun(keyturn, { id });
  return file;
}

test.each([{ unannounced: false }, { unannounced: true }])(
  "a backup from a run's create keeps the credential in use until the target has another (%o)",
  async (how) => {
    const rotation = await createRotation(keyturn, { overlap_seconds: 0 });
    const { app, secretName, config } = rotation;
    const file = await backUpDuringCreate(rotation);
    const inUse = await inVault(secretName);

    keyturn.sandbox.faults.add({ method: 'PUT', path: '/secrets/', status: 503, times: 1000 });
    const output = await restore(keyturn, file, how);
    await expect
      .poll(async () => (await keyturn.admin.get(`/rotation/configs/${config.id}`)).rotated_at, WAIT)
      .not.toBeNull();
    expect([await inVault(secretName), await works(app, inUse)]).toEqual([inUse, true]);
    expect(output.includes(`${config.name}: repairing`)).toBe(!how.unannounced);

    keyturn.sandbox.faults.clear();
    await untilQuiet();
    expect(await works(app, await inVault(secretName))).toBe(true);
    expect(app.application.passwordCredentials).toHaveLength(1);
  },
);

test('credentials of lost runs are retired after a new run, and one that cannot be traced is only reported', async () => {
  const { app, config, secretName } = await createRotation(keyturn, { overlap_seconds: 0 });
  await retiredRun(keyturn, await rotate(keyturn, config));
  const file = await backUp(keyturn);
  await retiredRun(keyturn, await rotate(keyturn, config));
  const untraced = addPassword(app.application).credential;
  untraced.displayName = `keyturn-${crypto.randomUUID()}`;

  expect(await restore(keyturn, file)).toContain(untraced.keyId);
  await untilQuiet();
  expect(await works(app, await inVault(secretName))).toBe(true);
  expect(app.application.passwordCredentials).toEqual([untraced, expect.anything()]);
  expect(await compared(config)).toMatchObject({ status: 'resolved', blocks_delivery: false });
});

test('after an unannounced restore a dead credential is not delivered, and a comparison repairs the rotation', async () => {
  const { app, config, secretName } = await createRotation(keyturn, { overlap_seconds: 0 });
  await retiredRun(keyturn, await rotate(keyturn, config));
  const file = await backUp(keyturn);
  await retiredRun(keyturn, await rotate(keyturn, config));
  await restore(keyturn, file, { unannounced: true });

  const sync = `/syncs/${config.targets[0].id}`;
  await keyturn.admin.post(`${sync}/run`);
  await untilQuiet();
  expect(await works(app, await inVault(secretName))).toBe(true);
  expect((await keyturn.admin.get(sync)).finding.code).toBe('current_credential_missing');

  expect(await keyturn.admin.post('/reconciliation')).toEqual({ count: 2 });
  await expect.poll(() => compared(config), WAIT).toMatchObject({ status: 'resolved' });
  await untilQuiet();
  expect(await works(app, await inVault(secretName))).toBe(true);
  expect(app.application.passwordCredentials).toHaveLength(1);
});

test('of two accounts, the one that targets use keeps its password and is published', async () => {
  const project = await createProject(keyturn);
  const { integration_id } = await sandboxLink(keyturn, project, 'azure_sql');
  const { link } = SOURCES['SQL, two contained users']({
    stage: keyturn,
    integrations: { azure_sql: integration_id },
    name: 'app',
  });
  const target = await vaultTarget(keyturn, project, { secret_name: 'sql' });
  const config = await setUpRotation(keyturn, project, link, { targets: [target], overlap_seconds: 0 });
  await retiredRun(keyturn, await rotate(keyturn, config));
  const file = await backUp(keyturn);
  await retiredRun(keyturn, await rotate(keyturn, config));
  const inUse = await inVault('sql');

  await restore(keyturn, file, { unannounced: true });
  expect((await rotate(keyturn, config)).steps[0].finding).toMatchObject({ code: 'standby_in_use' });
  await untilQuiet();
  expect(await logInToSql(inUse)).toBe(true);

  await restore(keyturn, file);
  await untilQuiet();
  expect((await keyturn.admin.get(secretPath(project, 'KEY'))).value).toBe(inUse);
  expect([await inVault('sql'), await logInToSql(inUse)]).toEqual([inUse, true]);
});

test('a sync does not write a restored value over a newer one, and later leases are named', async () => {
  const project = await createProject(keyturn);
  const write = async (value) => {
    await keyturn.admin.put(secretPath(project, 'KEY'), { value });
  };
  await write('first');
  const engine = await createEngine(keyturn, 'mongodb');
  keyturn.sandbox.faults.add({ method: 'PUT', path: '/secrets/', status: 503, times: 1000 });
  const sync = await createSync(
    keyturn,
    project,
    'KEY',
    await vaultTarget(keyturn, project, { secret_name: 'plain' }),
  );
  const file = await backUp(keyturn);
  keyturn.sandbox.faults.clear();
  await write('second');
  await untilQuiet();
  const { lease_id } = await engine.generate();

  expect(await restore(keyturn, file)).toContain(`keyturn-${lease_id}`);
  await untilQuiet();
  expect(await inVault('plain')).toBe('second');
  expect(await compared(sync)).toMatchObject({
    status: 'needs_attention',
    findings: [{ code: 'target_differs' }],
  });

  await keyturn.admin.post(`/syncs/${sync.id}/run`);
  await expect.poll(() => inVault('plain')).toBe('first');
});

test('a rotation waits until its source can be compared, and then goes on by itself', async () => {
  const { config } = await createRotation(keyturn, { overlap_seconds: 0 });
  await retiredRun(keyturn, await rotate(keyturn, config));
  const file = await backUp(keyturn);
  keyturn.sandbox.faults.add({ method: 'GET', path: '/applications', status: 403, times: 1000 });
  expect(await restore(keyturn, file)).toContain(`${config.name}: waiting`);
  expect((await keyturn.admin.refused('POST', `/rotation/configs/${config.id}/trigger`)).code).toBe(
    'reconciliation_pending',
  );

  keyturn.sandbox.faults.clear();
  await expect.poll(() => compared(config), WAIT).toMatchObject({ status: 'matches', findings: [] });
});
