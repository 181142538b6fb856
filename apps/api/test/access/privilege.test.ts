import { randomUUID } from 'node:crypto';
import { IDS, integrationSettings } from '@keyturn/sandbox';
import { describe, expect, test } from 'vitest';
import { identityOf } from '../../../../testing/sandbox.ts';
import { APPROVE_AS_CREATOR } from '../../src/platform/database/migrations/520-credential-policy.ts';
import { planEntraRotation } from '../support/entra.ts';
import {
  addEntraIntegration,
  addIntegration,
  addVaultIntegration,
  control,
  createProject,
  registerApplication,
  rotate,
  uniqueName,
} from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';
import { createEngine, ENGINES } from '../support/leases.ts';
import { newcomer } from '../support/people.ts';
import { rotationBody, sandboxLink } from '../support/rotations.ts';

const keyturn = useKeyturn();
const CONFIGS = '/rotation/configs';

const codeOf = async (client, ...request) => (await client.refused(...request)).code;
const assign = ({ id }, role, project) =>
  keyturn.admin.post('/access/assignments', { principal_id: id, role, project: project?.slug });
const narrowedTo = async (...permissions) =>
  keyturn.withToken((await keyturn.admin.post('/tokens', { name: 'narrow', permissions })).token);
const choices = async (client, id, lookup, form = {}) =>
  (await client.post(`/integrations/${id}/choices`, { lookup, form })).data.map(({ value }) => value);
const findingOf = ({ steps }) => steps.find(({ finding }) => finding)?.finding.code;

async function personWith(role, project) {
  const person = await newcomer(keyturn);
  return Object.assign(person, { assignment: await assign(person, role, project) });
}

async function runOnSchedule({ id }) {
  const latest = async () => (await keyturn.admin.get(`${CONFIGS}/${id}/executions`)).data[0];
  await keyturn.sql('UPDATE rotation_configs SET next_run_at = now() WHERE id = $1', [id]);
  await keyturn.sweep('scheduled rotations');
  await expect.poll(async () => (await latest())?.status).toMatch(/completed|failed/);
  return latest();
}

describe("an engine's application", () => {
  const plan = () => planEntraRotation(keyturn, 'entra_client_secret');
  const engineAs = (app) => createEngine(keyturn, 'azure', { settings: identityOf(app) });

  test.each([
    [
      'edited',
      (client, { path }) => client.patch(path, { settings: identityOf(registerApplication(keyturn)) }),
    ],
    ['deleted', (client, { path }) => client.delete(path)],
  ])('stays out of reach of an operator after the engine is %s', async (_, change) => {
    const [app, operator] = [await plan(), await personWith('operator')];
    await change(operator, await engineAs(app));
    const base = `/integrations/${app.entra.id}`;
    const addSecret = ['POST', `${base}/applications/${app.application.id}/secrets`, { name: 'mine' }];
    for (const attempt of [
      addSecret,
      ['DELETE', `${base}/service-principals/${app.principal.id}`],
      ['POST', CONFIGS, app.body],
    ])
      expect(await codeOf(operator, ...attempt), attempt[1]).toBe('identity_protected');
    expect(await choices(operator, app.entra.id, 'applications')).not.toContain(app.application.id);
    expect(await choices(keyturn.admin, app.entra.id, 'applications')).toContain(app.application.id);
    await keyturn.admin.ok(...addSecret);
  });

  test("cannot be one that an operator rotates, until an admin approves the rotation's targets", async () => {
    const app = await plan();
    const operator = await personWith('operator', app.project);
    const config = await operator.post(CONFIGS, app.body);
    const path = `${CONFIGS}/${config.id}`;
    const other = await createEngine(keyturn, 'azure');
    await expect(engineAs(app)).rejects.toThrow('identity_rotated');
    expect(await codeOf(keyturn.admin, 'PATCH', other.path, { settings: identityOf(app) })).toBe(
      'identity_rotated',
    );
    await expect(addEntraIntegration(keyturn, await createProject(keyturn), identityOf(app))).rejects.toThrow(
      'identity_rotated',
    );

    await keyturn.admin.patch(path, { targets: [] });
    await engineAs(app);
    const run = await rotate(keyturn, config);
    expect(run.status).toBe('completed');
    for (const attempt of [
      ['POST', `${path}/trigger`],
      ['POST', `${path}/rollback`],
      ['POST', `/rotation/executions/${run.id}/retry`],
      ['PATCH', path, { targets: [] }],
    ])
      expect(await codeOf(operator, ...attempt), attempt[1]).toBe('identity_protected');
    expect((await operator.post(`${path}/dry-run`)).ok).toBe(false);
  });

  test('is no longer rotated, by schedule or retry, once its approver has lost the role', async () => {
    const [app, approver] = [await plan(), await personWith('admin')];
    await engineAs(app);
    const config = await approver.post(CONFIGS, app.body);
    await assign(approver, 'operator');
    await keyturn.admin.delete(`/access/assignments/${approver.assignment.id}`);

    const run = await runOnSchedule(config);
    const retry = () => control(keyturn, `executions/${run.id}/retry`);
    expect([findingOf(run), findingOf(await retry())]).toEqual(['identity_protected', 'identity_protected']);
    expect(app.application.passwordCredentials).toHaveLength(1);
    await keyturn.admin.patch(`${CONFIGS}/${config.id}`, { targets: [] });
    expect((await retry()).status).toBe('completed');
  });

  test('is still rotated after an upgrade, which takes the creator as the approver', async () => {
    const app = await plan();
    await engineAs(app);
    const config = await keyturn.admin.post(CONFIGS, app.body);
    await keyturn.sql('UPDATE rotation_configs SET approval = NULL WHERE id = $1', [config.id]);
    await keyturn.sql(APPROVE_AS_CREATOR);
    expect((await runOnSchedule(config)).status).toBe('completed');
  });

  test('cannot be had by naming it with a wrong secret and waiting for its rotation', async () => {
    const app = await plan();
    await keyturn.admin.post(CONFIGS, app.body);
    const settings = { ...identityOf(app), client_secret: 'wrong' };
    const clerk = await narrowedTo('integrations:write', 'engines:write');
    for (const [path, body] of [
      [`/projects/${app.project.slug}/integrations`, { type: 'entra', settings }],
      [ENGINES, { type: 'azure', settings: { ...settings, subscription_id: IDS.production } }],
    ])
      expect((await clerk.refused('POST', path, { name: 'mine', ...body })).detail).toContain('secrets:read');
  });
});

test("an integration's own secret is still rotated after the person who set that up has left", async () => {
  const app = await planEntraRotation(keyturn, 'entra_client_secret');
  await addEntraIntegration(keyturn, app.project, identityOf(app));
  const operator = await personWith('operator', app.project);
  const config = await operator.post(CONFIGS, app.body);
  await keyturn.admin.delete(`/access/principals/${operator.id}`);
  expect((await runOnSchedule(config)).status).toBe('completed');
});

test('a leased application is known by its name, before Keyturn has recorded its id', async () => {
  const { application, entra, body } = await planEntraRotation(keyturn, 'entra_client_secret');
  application.displayName = `keyturn-${randomUUID()}`;
  const applications = `/integrations/${entra.id}/applications`;
  for (const attempt of [
    ['POST', CONFIGS, body],
    ['POST', `${applications}/${application.id}/secrets`, { name: 'mine' }],
    ['PATCH', `${applications}/${application.id}`, { name: 'renamed' }],
    ['POST', applications, { name: application.displayName }],
  ])
    expect(await codeOf(keyturn.admin, ...attempt), attempt[1]).toBe('identity_protected');
  expect(await choices(keyturn.admin, entra.id, 'applications')).not.toContain(application.id);
});

describe('a database account', () => {
  async function login(rights = '') {
    const username = uniqueName('user');
    await keyturn.sql(`CREATE ROLE "${username}" LOGIN PASSWORD 'secret' ${rights}`);
    const { port } = new URL(keyturn.environment.DATABASE_URL);
    return { host: '127.0.0.1', port: Number(port), username, password: 'secret', ssl_mode: 'disable' };
  }

  async function server(host = '127.0.0.1') {
    const project = await createProject(keyturn);
    const { id } = await addIntegration(keyturn, project, 'postgres', {
      ...(await login('SUPERUSER')),
      host,
    });
    const rotationOf = (username) =>
      rotationBody(project, { type: 'postgres_password', integration_id: id, options: { username } });
    return { id, project, rotationOf };
  }

  test('of a lease is not rotated, and not offered', async () => {
    const engine = await createEngine(keyturn, 'postgres', { settings: await login('SUPERUSER') });
    const [{ username }, { id, rotationOf }, ordinary] = [
      await engine.generate(),
      await server(),
      await login(),
    ];
    expect(await codeOf(keyturn.admin, 'POST', CONFIGS, rotationOf(username))).toBe('identity_protected');
    const offered = await choices(keyturn.admin, id, 'accounts');
    expect(offered).toContain(ordinary.username);
    expect(offered).not.toContain(username);
    expect(offered).not.toContain(engine.settings.username);
  });

  test('of a lease is not rotated in Azure SQL either', async () => {
    const { username } = await (await createEngine(keyturn, 'azure_sql')).generate();
    const project = await createProject(keyturn);
    const source = await sandboxLink(keyturn, project, 'azure_sql', 'azure_sql_password', {
      database: 'payments',
      username,
    });
    expect(await codeOf(keyturn.admin, 'POST', CONFIGS, rotationBody(project, source))).toBe(
      'identity_protected',
    );
    expect(
      await choices(keyturn.admin, source.integration_id, 'accounts', { database: 'payments' }),
    ).not.toContain(username);
  });

  test('that Keyturn logs in with is recognized under a second host name', async () => {
    const [ofEngine, ofIntegration] = [await login('CREATEROLE'), await login('CREATEROLE')];
    await createEngine(keyturn, 'postgres', { settings: ofEngine });
    await addIntegration(keyturn, await createProject(keyturn), 'postgres', ofIntegration);
    const { rotationOf } = await server('localhost');
    for (const { username } of [ofEngine, ofIntegration, new URL(keyturn.environment.DATABASE_URL)]) {
      expect(await keyturn.admin.refused('POST', CONFIGS, rotationOf(username)), username).toMatchObject({
        code: 'own_account',
        detail: expect.stringMatching(/^This account is/),
      });
    }
  });

  test("may share its name with an engine's account on another server", async () => {
    const [name, password] = [uniqueName('user'), 'Original-1'];
    const [here, there] = Object.values(keyturn.sandbox.sql);
    for (const { databases } of [here, there]) databases.at(-1).users.push({ name, password, roles: [] });
    const project = await createProject(keyturn);
    const source = await sandboxLink(keyturn, project, 'azure_sql', 'azure_sql_password', {
      database: here.databases.at(-1).name,
      username: name,
    });
    const { server: address } = integrationSettings(keyturn.sandbox).azure_sql;
    const elsewhere = Object.values(keyturn.sandbox.urls.sqlServers).find((other) => other !== address);
    await createEngine(keyturn, 'azure_sql', {
      settings: { server: elsewhere, database: there.databases.at(-1).name, username: name, password },
    });
    expect((await keyturn.admin.post(CONFIGS, rotationBody(project, source))).id).toBeTypeOf('string');
  });

  test("that becomes an engine's later keeps its password", async () => {
    const [account, { rotationOf }] = [await login('CREATEROLE'), await server()];
    const config = await keyturn.admin.post(CONFIGS, rotationOf(account.username));
    await expect(createEngine(keyturn, 'postgres', { settings: account })).rejects.toThrow(
      'identity_rotated',
    );
    await createEngine(keyturn, 'postgres', { settings: { ...account, host: 'localhost' } });
    expect(findingOf(await runOnSchedule(config))).toBe('own_account');
  });

  test('of an engine is not freed by deleting the engine, or by breaking its password', async () => {
    const [account, { rotationOf }] = [await login('CREATEROLE'), await server('localhost')];
    const [{ path }, operator] = [
      await createEngine(keyturn, 'postgres', { settings: account }),
      await personWith('operator'),
    ];
    const attempt = ['POST', CONFIGS, rotationOf(account.username)];
    await operator.patch(path, { settings: { password: 'wrong' } });
    expect(await codeOf(keyturn.admin, ...attempt)).toBe('own_account');
    await operator.delete(path);
    expect(await codeOf(operator, ...attempt)).toBe('identity_protected');
    await keyturn.admin.ok(...attempt);
  });
});

test("access:write alone does not delete an admin machine's token or federation", async () => {
  const { admin } = keyturn;
  const machine = await admin.post('/access/machines', { name: uniqueName('machine') });
  const { id: assignment } = await assign(machine, 'admin');
  const token = await admin.post(`/access/machines/${machine.id}/tokens`, { name: 'ci' });
  const federation = await admin.post(`/access/machines/${machine.id}/federations`, {
    issuer: 'https://issuer.example',
    audience: 'keyturn',
    subject: 'ci',
  });
  const clerk = await narrowedTo('access:write');
  const paths = [`/tokens/${token.id}`, `/access/federations/${federation.id}`];
  for (const path of paths) expect(await codeOf(clerk, 'DELETE', path)).toBe('exceeds_own_access');
  await admin.delete(`/access/assignments/${assignment}`);
  for (const path of paths) await clerk.delete(path);
});

test('an engine needs the same permission and grants as an integration to use the managed identity', async () => {
  const settings = {
    auth_method: 'managed_identity',
    tenant_id: IDS.contoso,
    subscription_id: IDS.production,
  };
  const [clerk, { path }] = [await narrowedTo('engines:write'), await createEngine(keyturn, 'azure')];
  for (const attempt of [
    ['POST', ENGINES, { name: 'mine', type: 'azure', settings }],
    ['POST', `${ENGINES}/test`, { type: 'azure', settings }],
    ['PATCH', path, { settings }],
  ])
    expect((await clerk.refused(...attempt)).detail, attempt[1]).toContain('integrations:write');

  await keyturn.grant({ managed_identity_purposes: [] });
  await keyturn.admin.patch(path, { settings });
  expect(await codeOf(keyturn.admin, 'POST', `${path}/generate`, { role: 'reader' })).toBe('not_granted');
});

test('moving a vault that private keys are exported to needs certificates:issue', async () => {
  const { admin, sandbox } = keyturn;
  const project = await createProject(keyturn);
  const { id } = await addVaultIntegration(keyturn, project);
  const authority = await admin.post(`/projects/${project.slug}/authorities`, {
    name: 'CA',
    integration_id: id,
  });
  await admin.post(`/authorities/${authority.id}/certificates`, {
    common_name: 'exported',
    export_to: { integration_id: id, secret_name: uniqueName('tls') },
  });
  const { client_secret } = identityOf(sandbox.apps.vaultWriter);
  const settings = { client_secret, vault_url: sandbox.urls.vaults['kv-contoso-dev'] };
  const clerk = await narrowedTo('integrations:write', 'secrets:read');
  expect((await clerk.refused('PATCH', `/integrations/${id}`, { settings })).detail).toContain(
    'certificates:issue',
  );
});
