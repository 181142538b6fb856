import { X509Certificate } from 'node:crypto';
import { addPassword, assignRole } from '@keyturn/sandbox';
import { expect, test } from 'vitest';
import { identityOf } from '../../../../testing/sandbox.ts';
import { newCertificate } from '../../../../testing/certificates.ts';
import {
  addEntraIntegration,
  addVaultIntegration,
  createProject,
  createRotation,
  registerApplication,
  secretPath,
  control,
  failedStep,
  retiredRun,
  rotate,
} from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';
import { createEngine } from '../support/leases.ts';
import { sandboxLink, setUpRotation, vaultTarget } from '../support/rotations.ts';

const keyturn = useKeyturn();

const works = async (app, secret) => (await keyturn.sandbox.requestToken(app, secret)).status === 200;
const published = async ({ project }) =>
  (await keyturn.admin.get(secretPath(project, 'CLIENT_SECRET'))).value;
const inVault = async ({ secretName }) =>
  (await keyturn.sandbox.state()).vaults['kv-contoso-prod'][secretName];
const retired = (run) => retiredRun(keyturn, run);
const read = ({ id }) => keyturn.admin.get(`/rotation/configs/${id}`);
const keyIds = ({ app }) => app.application.passwordCredentials.map(({ keyId }) => keyId);
const storedInVault = ({ secretName }) =>
  keyturn.sandbox.world.vaults[0].secrets.find(({ name }) => name === secretName).versions.at(-1);
const notices = async ({ id }) =>
  (
    await keyturn.sql("SELECT kind FROM notices WHERE content ->> 'path' = $1 ORDER BY id", [
      `/rotations/${id}`,
    ])
  ).map(({ kind }) => kind);
const listed = async (path, { id }) =>
  (await keyturn.admin.get(path)).data.filter(({ rotation }) => rotation.id === id);

test('the new secret works, is published and delivered, and the old one lives through the overlap', async () => {
  const rotation = await createRotation(keyturn);
  const { app } = rotation;
  const someoneElses = addPassword(app.application).secretText;

  const run = await rotate(keyturn, rotation.config);
  const value = await published(rotation);
  expect(run.status).toBe('completed');
  expect(await works(app, value)).toBe(true);
  expect(await inVault(rotation)).toBe(value);
  expect(storedInVault(rotation).attributes.exp * 1000).toBeCloseTo(Date.now() + 90 * 86_400_000, -6);
  expect(await works(app, app.clientSecret)).toBe(true);
  expect(Date.parse(run.retirement.due_at) - Date.now()).toBeGreaterThan(6.9 * 86_400_000);

  await keyturn.sql("UPDATE operations SET due_at = now() - interval '1 minute' WHERE subject_id = $1", [
    run.id,
  ]);
  await retired(run);
  expect([
    await works(app, app.clientSecret),
    await works(app, value),
    await works(app, someoneElses),
  ]).toEqual([false, true, true]);

  const everywhereElse = [
    keyturn.logs,
    await keyturn.sql('SELECT * FROM audit_events'),
    await keyturn.sql('SELECT * FROM pgboss.job'),
    await keyturn.sql('SELECT * FROM operations'),
    await read(rotation.config),
  ];
  expect(JSON.stringify(everywhereElse)).not.toContain(value);
});

test("it waits until all of Entra's replicas accept the new secret", async () => {
  const rotation = await createRotation(keyturn);
  const { behaviour } = keyturn.sandbox;
  behaviour.replicaLagMs = 3_600_000;
  const { execution_id } = await keyturn.admin.post(`/rotation/configs/${rotation.config.id}/trigger`);
  const verify = async () => (await keyturn.admin.get(`/rotation/executions/${execution_id}`)).steps[1];
  await expect.poll(verify).toMatchObject({ status: 'waiting', finding: { code: 'credential_replicating' } });
  expect(await inVault(rotation)).toBeUndefined();
  behaviour.replicaLagMs = 0;
  await expect.poll(() => inVault(rotation)).toBeDefined();
});

test.each([
  { method: 'POST', path: 'addPassword', status: 0, after_commit: true },
  { method: 'POST', path: 'addPassword', status: 500, after_commit: true, times: 2 },
  { method: 'POST', path: 'addPassword', status: 429 },
  { method: 'PUT', path: '/secrets/', status: 503, times: 4 },
  { method: 'POST', path: 'removePassword', status: 0, after_commit: true },
])('$status on $path leaves exactly one secret, the published one', async (fault) => {
  const rotation = await createRotation(keyturn, { overlap_seconds: 0 });
  keyturn.sandbox.faults.add(fault);
  await retired(await rotate(keyturn, rotation.config));

  expect(rotation.app.application.passwordCredentials).toHaveLength(1);
  expect(await works(rotation.app, await inVault(rotation))).toBe(true);
  expect(await published(rotation)).toBe(await inVault(rotation));
});

test('the old secret stays while a target lacks the new one, and a retry goes on from that target', async () => {
  const writer = registerApplication(keyturn);
  const rotation = await createRotation(keyturn, { overlap_seconds: 0 }, identityOf(writer));
  const { config } = rotation;
  const run = await rotate(keyturn, config);
  expect(run).toMatchObject({ status: 'failed', retirement: null });
  expect(await works(rotation.app, rotation.app.clientSecret)).toBe(true);
  expect(await listed('/rotation/failures', config)).toMatchObject([
    { execution_id: run.id, finding: { code: 'vault_role_missing' } },
  ]);
  expect((await read(config)).targets).toMatchObject([{ state: 'failed' }]);
  expect((await keyturn.admin.post(`/rotation/configs/${config.id}/dry-run`)).ok).toBe(false);

  const [, made] = keyIds(rotation);
  assignRole(keyturn.sandbox.world, writer.principal.id, 'Key Vault Secrets Officer', '/subscriptions');
  await retired(await control(keyturn, `executions/${run.id}/retry`));
  expect(keyIds(rotation)).toEqual([made]);
  expect(await works(rotation.app, await inVault(rotation))).toBe(true);
  expect(await listed('/rotation/failures', config)).toEqual([]);
  expect(await notices(config)).toEqual(['rotation_failed', 'rotation_completed']);
});

test('a secret that was made but never published is removed, and a retry makes another', async () => {
  const rotation = await createRotation(keyturn, { overlap_seconds: 0 });
  keyturn.sandbox.faults.add({ path: 'addPassword', status: 403, after_commit: true });
  const run = await retired(await rotate(keyturn, rotation.config));
  expect([run.status, keyIds(rotation)]).toEqual(['failed', [rotation.app.keyId]]);
  await retired(await control(keyturn, `executions/${run.id}/retry`));
  expect(keyIds(rotation)).toHaveLength(1);
  expect(await works(rotation.app, await inVault(rotation))).toBe(true);
});

test('rotating again during an overlap loses track of nothing, and an emergency ends every overlap', async () => {
  const rotation = await createRotation(keyturn);
  const { config } = rotation;
  const runs = [await rotate(keyturn, config), await rotate(keyturn, config)];
  const { credentials } = await read(config);
  expect(credentials.map(({ status }) => status)).toEqual(['active', 'retiring', 'retiring']);
  expect(credentials.flatMap(({ external_ids }) => external_ids).toReversed()).toEqual(keyIds(rotation));
  expect((await keyturn.admin.refused('DELETE', `/rotation/configs/${config.id}`)).code).toBe(
    'credentials_not_retired',
  );

  runs.push(await control(keyturn, `configs/${config.id}/trigger`, { emergency: true }));
  for (const run of runs) await retired(run);
  expect(keyIds(rotation)).toHaveLength(1);
  expect((await keyturn.admin.refused('POST', `/rotation/configs/${config.id}/rollback`)).code).toBe(
    'nothing_to_roll_back_to',
  );

  expect((await keyturn.admin.refused('DELETE', `/integrations/${rotation.entra.id}`)).status).toBe(409);
  expect((await keyturn.admin.refused('DELETE', `/integrations/${rotation.vault.id}`)).status).toBe(409);
  await keyturn.admin.delete(`/rotation/configs/${config.id}`);
  await keyturn.admin.delete(`/integrations/${rotation.vault.id}`);
  expect(await works(rotation.app, await inVault(rotation))).toBe(true);
});

test('a rollback returns to the secret that was taken over, and retires the new one in its place', async () => {
  const project = await createProject(keyturn);
  const app = registerApplication(keyturn);
  await keyturn.admin.put(secretPath(project, 'KEY'), { value: app.clientSecret });
  const target = await vaultTarget(keyturn, project);
  const options = { application_id: app.application.id, take_over: [app.keyId] };
  const source = {
    type: 'entra_client_secret',
    integration_id: (await addEntraIntegration(keyturn, project)).id,
    options,
  };
  const config = await setUpRotation(keyturn, project, source, { targets: [target] });
  const first = await rotate(keyturn, config);

  // The overlap ends while the rollback is held up.
  keyturn.sandbox.faults.add({ method: 'GET', path: app.application.id, status: 503, times: 1000 });
  await keyturn.admin.post(`/rotation/configs/${config.id}/rollback`);
  await keyturn.admin.post(`/rotation/executions/${first.id}/retire`);
  const firstRetirement = async () =>
    (await keyturn.admin.get(`/rotation/executions/${first.id}`)).retirement;
  await expect.poll(async () => (await firstRetirement()).steps[0].finding?.code).toBe('rollback_under_way');
  const { id } = (await read(config)).last_run;
  keyturn.sandbox.faults.clear();
  await expect.poll(async () => (await read(config)).last_run).toMatchObject({ id, status: 'completed' });
  expect(await inVault({ secretName: target.options.secret_name })).toBe(app.clientSecret);
  await retired(first);
  await retired(await control(keyturn, `executions/${id}/retire`));
  expect(keyIds({ app })).toEqual([app.keyId]);
});

test('a secret that someone put back into a target is not retired, until the target is synced', async () => {
  const rotation = await createRotation(keyturn);
  const { config, app } = rotation;
  const run = await rotate(keyturn, config);
  storedInVault(rotation).value = app.clientSecret;
  await control(keyturn, `executions/${run.id}/retire`);
  await expect
    .poll(() => listed('/rotation/stuck-cleanups', config))
    .toMatchObject([{ finding: { code: 'target_lacks_credential' } }]);
  expect(await works(app, app.clientSecret)).toBe(true);
  expect(await notices(config)).toContain('cleanup_stuck');

  await keyturn.admin.post(`/syncs/${config.targets[0].id}/run`);
  await retired(run);
  expect(await works(app, app.clientSecret)).toBe(false);
  expect(await listed('/rotation/stuck-cleanups', config)).toEqual([]);
});

test('a secret that someone put back into Keyturn is not retired, and its targets follow each change', async () => {
  const rotation = await createRotation(keyturn);
  const { config, app, project } = rotation;
  const force = (value) => keyturn.admin.put(secretPath(project, 'CLIENT_SECRET'), { value, force: true });
  await force(app.clientSecret);
  const run = await rotate(keyturn, config);
  const rotated = await published(rotation);
  await force(app.clientSecret);
  await expect.poll(() => inVault(rotation)).toBe(app.clientSecret);
  await keyturn.admin.patch(`/rotation/configs/${config.id}`, { targets: [] });
  await control(keyturn, `executions/${run.id}/retire`);
  await expect
    .poll(() => listed('/rotation/stuck-cleanups', config))
    .toMatchObject([{ finding: { code: 'secret_holds_old_credential' } }]);

  await force(rotated);
  await retired(await control(keyturn, `executions/${run.id}/retire`));
  expect(await works(app, app.clientSecret)).toBe(false);
});

test('the old secret stays until a target that was added in the overlap has been deployed', async () => {
  const { config, project, app } = await createRotation(keyturn);
  const run = await rotate(keyturn, config);
  const [pipeline] = keyturn.sandbox.devOps.pipelines;
  const options = { group: 'payments-prod', pipeline_id: pipeline.id };
  const target = await sandboxLink(keyturn, project, 'azure_devops', 'devops_variable_group', options);
  pipeline.result = 'failed';
  const { targets } = await keyturn.admin.patch(`/rotation/configs/${config.id}`, { targets: [target] });
  await expect.poll(async () => (await read(config)).targets).toMatchObject([{ state: 'failed' }]);
  await control(keyturn, `executions/${run.id}/retire`);
  await expect
    .poll(() => listed('/rotation/stuck-cleanups', config))
    .toMatchObject([{ finding: { code: 'target_lacks_credential' } }]);

  pipeline.result = 'succeeded';
  await keyturn.admin.post(`/syncs/${targets[0].id}/run`);
  await retired(run);
  expect(await works(app, app.clientSecret)).toBe(false);
});

test("a lease engine follows its application's new secret", async () => {
  const project = await createProject(keyturn);
  const own = registerApplication(keyturn, {
    applicationPermissions: { graph: ['Application.ReadWrite.All'] },
  });
  assignRole(keyturn.sandbox.world, own.principal.id, 'Owner', '/subscriptions');
  const engine = await createEngine(keyturn, 'azure', { settings: identityOf(own) });
  const options = { application_id: own.application.id, take_over: [own.keyId] };
  const source = {
    type: 'entra_client_secret',
    integration_id: (await addEntraIntegration(keyturn, project)).id,
    options,
  };
  await retired(await rotate(keyturn, await setUpRotation(keyturn, project, source, { overlap_seconds: 0 })));
  expect(await works(own, own.clientSecret)).toBe(false);
  expect((await keyturn.admin.post(`${engine.path}/ping`)).findings).toEqual([]);
});

test("someone else's change to a target is reported, or stops the run where that was asked for", async () => {
  const rotation = await createRotation(keyturn);
  const { config, body } = rotation;
  await rotate(keyturn, config);
  storedInVault(rotation).value = 'theirs';
  const dryRun = await keyturn.admin.post(`/rotation/configs/${config.id}/dry-run`);
  expect(dryRun).toMatchObject({ ok: true, checks: [{ status: 'success' }, { status: 'warning' }] });
  expect([keyIds(rotation).length, await inVault(rotation)]).toEqual([2, 'theirs']);
  const { steps } = await rotate(keyturn, config);
  expect(steps.map(({ title }) => title)).toEqual(dryRun.steps);
  expect(steps[3]).toMatchObject({ status: 'completed', finding: { code: 'target_drifted' } });

  await keyturn.admin.patch(`/rotation/configs/${config.id}`, {
    targets: [{ ...body.targets[0], on_drift: 'stop' }],
  });
  storedInVault(rotation).value = 'theirs';
  const stopped = await rotate(keyturn, config);
  expect([failedStep(stopped).finding.code, await inVault(rotation)]).toEqual(['target_drifted', 'theirs']);
  await keyturn.admin.patch(`/rotation/configs/${config.id}`, { targets: [] });
  expect((await control(keyturn, `executions/${stopped.id}/retry`)).status).toBe('completed');
});

test.each(['entra_client_secret', 'entra_certificate'])(
  "an integration's own credential is rotated: %s",
  async (type) => {
    const project = await createProject(keyturn);
    const own = registerApplication(keyturn, {
      applicationPermissions: { graph: ['Application.ReadWrite.All'] },
    });
    const { application } = own;
    const theirs = newCertificate();
    const manager = await addEntraIntegration(keyturn, project);
    const upload = ({ cert }) =>
      keyturn.admin.post(`/integrations/${manager.id}/applications/${application.id}/certificates`, {
        name: 'uploaded',
        certificate: cert,
      });
    const ours = newCertificate(theirs);
    await upload(theirs);
    await upload(ours);
    assignRole(keyturn.sandbox.world, own.principal.id, 'Key Vault Secrets Officer', '/subscriptions');

    const isSecret = type === 'entra_client_secret';
    const [theirKey, ourKey] = application.keyCredentials.map(({ keyId }) => keyId);
    const identity = isSecret
      ? identityOf(own)
      : { ...identityOf(own), auth_method: 'certificate', client_secret: undefined, certificate: ours.pem };
    const entra = await addEntraIntegration(keyturn, project, identity);
    const vault = await addVaultIntegration(keyturn, project, identity);
    const options = {
      application_id: application.id,
      take_over: [isSecret ? own.keyId : ourKey],
      lifetime_days: 40,
    };
    const targets = [{ type: 'key_vault', integration_id: vault.id, options: { secret_name: project.slug } }];
    const config = await setUpRotation(
      keyturn,
      project,
      { type, integration_id: entra.id, options },
      { targets, overlap_seconds: 0 },
    );
    await retired(await rotate(keyturn, config));
    await retired(await rotate(keyturn, config));

    for (const { id } of [entra, vault])
      expect((await keyturn.admin.post(`/integrations/${id}/test`)).findings).toEqual([]);
    const [current] = (await read(config)).credentials[0].external_ids;
    expect(keyIds({ app: own })).toEqual([isSecret ? current : own.keyId]);
    expect(application.keyCredentials.map(({ keyId }) => keyId)).toEqual([
      theirKey,
      isSecret ? ourKey : current,
    ]);
    if (!isSecret) {
      const delivered = new X509Certificate(await inVault({ secretName: project.slug }));
      expect(delivered.validToDate.getTime()).toBeCloseTo(Date.now() + 40 * 86_400_000, -6);
    }
  },
);

test("the sign-in app is never rotated, nor another rotation's secret taken over", async () => {
  const { body } = await createRotation(keyturn);
  const refusal = async (options) => {
    const other = {
      ...body,
      name: 'other',
      secret_key: 'OTHER',
      targets: [],
      source: { ...body.source, options },
    };
    return (await keyturn.admin.refused('POST', '/rotation/configs', other)).code;
  };
  expect(await refusal({ application_id: keyturn.sandbox.apps.signIn.objectId })).toBe('identity_protected');
  expect(await refusal(body.source.options)).toBe('credential_already_rotated');
});

test('an emergency turns the run that is under way into one', async () => {
  const rotation = await createRotation(keyturn);
  const trigger = (body) => keyturn.admin.post(`/rotation/configs/${rotation.config.id}/trigger`, body);
  keyturn.sandbox.faults.add({
    path: `${rotation.app.application.id}/addPassword`,
    status: 503,
    times: 1000,
  });
  const { execution_id: id } = await trigger();
  expect(await trigger({ emergency: true })).toEqual({ execution_id: id });
  const abandon = `/rotation/configs/${rotation.config.id}?abandon=true`;
  expect((await keyturn.admin.refused('DELETE', abandon)).code).toBe('run_under_way');
  keyturn.sandbox.faults.clear();
  expect((await retired({ id })).mode).toBe('emergency');
  expect(await works(rotation.app, rotation.app.clientSecret)).toBe(false);
});

test('triggers at the same time make one run', async () => {
  const { config } = await createRotation(keyturn);
  keyturn.sandbox.faults.add({ path: 'addPassword', status: 429 });
  const answers = await Promise.all(
    [1, 2, 3].map(() => keyturn.admin.post(`/rotation/configs/${config.id}/trigger`)),
  );
  expect(new Set(answers.map(({ execution_id }) => execution_id)).size).toBe(1);
});

test("a rotation cannot borrow another project's integration", async () => {
  const [own, other] = [await createRotation(keyturn), await createRotation(keyturn)];
  const body = { ...own.body, name: 'borrowed', secret_key: 'OTHER', source: other.body.source };
  expect((await keyturn.admin.refused('POST', '/rotation/configs', body)).status).toBe(404);
});
