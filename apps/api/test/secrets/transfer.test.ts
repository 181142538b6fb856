import { beforeEach, describe, expect, test } from 'vitest';
import {
  createProject,
  createRotation,
  environmentPath,
  secretPath,
  uniqueName,
} from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';
import { admitFabrikam, newcomer } from '../support/people.ts';

const keyturn = useKeyturn();
let project;
beforeEach(async () => {
  project = await createProject(keyturn);
});

const importPath = (environment, query = '') =>
  `${environmentPath(project, environment)}/import?format=dotenv&${query}`;
const load = (environment, file, query) => keyturn.admin.post(importPath(environment, query), file);
const actionsOf = ({ changes }) => Object.fromEntries(changes.map(({ key, action }) => [key, action]));

async function valuesOf(environment) {
  const { data } = await keyturn.admin.get(`${environmentPath(project, environment)}/values`);
  return Object.fromEntries(data.map(({ key, value }) => [key, value]));
}

/** Someone who holds each list of permissions on one environment. */
async function personWith(permissionsByEnvironment) {
  const person = await newcomer(keyturn, []);
  for (const [environment, permissions] of Object.entries(permissionsByEnvironment)) {
    const { name } = await keyturn.admin.post('/access/roles', { name: uniqueName('role'), permissions });
    await keyturn.admin.post('/access/assignments', {
      principal_id: person.id,
      role: name,
      project: project.slug,
      environment,
    });
  }
  return person;
}

describe('import', () => {
  test('previews each key and changes nothing, then writes only what differs', async () => {
    await load('prod', 'SAME=1\nOTHER=1');
    const file = 'SAME=1\nOTHER=hunter2\nNEW=3';
    const preview = await load('prod', file, 'dry_run=true');
    expect(actionsOf(preview)).toEqual({ SAME: 'unchanged', OTHER: 'update', NEW: 'create' });
    expect(JSON.stringify(preview)).not.toContain('hunter2');
    expect(actionsOf(await load('prod', file, 'dry_run=true&existing=skip')).OTHER).toBe('skip');
    expect(await valuesOf('prod')).toEqual({ SAME: '1', OTHER: '1' });

    expect((await load('prod', file, `plan=${preview.plan}`)).applied).toBe(true);
    expect(await valuesOf('prod')).toEqual({ SAME: '1', OTHER: 'hunter2', NEW: '3' });
    expect((await keyturn.admin.get(secretPath(project, 'SAME'))).version).toBe(1);
  });

  test('writes nothing after a bad line, a stale preview or a misspelt option', async () => {
    const refused = (file, query) => keyturn.admin.refused('POST', importPath('prod', query), file);
    expect((await refused('A=1\noops')).errors).toMatchObject([{ field: 'line 2' }]);
    expect((await refused('A=1', 'dryrun=true')).status).toBe(400);
    const { plan } = await load('prod', 'A=1\nB=2', 'dry_run=true');
    await load('prod', 'B=theirs');
    expect((await refused('A=1\nB=2', `plan=${plan}`)).code).toBe('plan_changed');
    expect(await valuesOf('prod')).toEqual({ B: 'theirs' });
  });

  test("stops at a rotation's secret unless told what to do with it", async () => {
    ({ project } = await createRotation(keyturn));
    const file = 'A=1\nCLIENT_SECRET=stale';
    expect(actionsOf(await load('prod', file, 'dry_run=true')).CLIENT_SECRET).toBe('blocked');
    expect((await keyturn.admin.refused('POST', importPath('prod'), file)).code).toBe('secret_owned');
    expect(await valuesOf('prod')).toEqual({});
    await load('prod', file, 'owned=skip');
    expect(await valuesOf('prod')).toEqual({ A: '1' });
  });

  test('takes the bytes whatever their content type, up to the limit', async () => {
    const path = importPath('prod').replace('dotenv', 'json');
    await keyturn.admin.ok('POST', path, Buffer.from('\uFEFF{"A":1e3}', 'utf16le'), {
      'content-type': 'application/json',
    });
    expect(await valuesOf('prod')).toEqual({ A: '1e3' });
    expect(await keyturn.admin.refused('POST', path, Buffer.alloc(4 * 2 ** 20 + 1))).toMatchObject({
      status: 413,
      detail: expect.stringContaining('4 MiB'),
    });
  });

  test('does not confirm a guess to someone who may only write', async () => {
    await load('prod', 'A=1');
    const writer = await personWith({ prod: ['secrets:write'] });
    expect(actionsOf(await writer.post(importPath('prod', 'dry_run=true'), 'A=1'))).toEqual({ A: 'update' });
  });
});

test('an export of several batches imports to the same values in each format, and is audited', async () => {
  await load('prod', Array.from({ length: 210 }, (_, n) => `K${n}="=${n}\\r\\n'é"`).join('\n'));
  await load(
    'dev',
    (await keyturn.admin.request('GET', `${environmentPath(project)}/export?format=dotenv`)).text,
  );
  expect(await valuesOf('dev')).toEqual(await valuesOf('prod'));
  for (const format of ['json', 'yaml', 'csv']) {
    const { text } = await keyturn.admin.request(
      'GET',
      `${environmentPath(project)}/export?format=${format}`,
    );
    const { changes } = await keyturn.admin.post(
      `${environmentPath(project, 'dev')}/import?format=${format}&dry_run=true`,
      text,
    );
    expect(changes.filter(({ action }) => action === 'unchanged')).toHaveLength(210);
  }
  expect((await keyturn.admin.get('/audit-logs?limit=1')).data).toMatchObject([
    { action: 'environment.exported', details: { format: 'csv', secrets: 210 } },
  ]);
});

test('among many secrets, search finds rare and common text, in its own organization only', async () => {
  await load('prod', Array.from({ length: 600 }, (_, n) => `KEY_${1000 + n}=v`).join('\n'));
  const found = async (search) =>
    (await keyturn.admin.get(`/projects/${project.slug}/compare?limit=1000&search=${search}`)).data.length;
  expect([await found('y_159'), await found('key_1'), await found('absent')]).toEqual([10, 600, 0]);

  const { id: fabrikam } = await admitFabrikam(keyturn);
  const ids = `SET ROLE keyturn_app; SET keyturn.organization_id = '${fabrikam}';
    DO $$ BEGIN ASSERT secrets_containing('${project.id}', '{key}') = '{}'; END $$`;
  await expect(keyturn.sql(ids)).resolves.toBeUndefined();
});

describe('comparing', () => {
  beforeEach(async () => {
    await load('dev', 'SAME=hunter2\nDIFFERENT=1\nMISSING=1');
    await load('staging', 'SAME=hunter2\nDIFFERENT=2\nMISSING=1');
    await load('prod', 'SAME=hunter2\nDIFFERENT=1');
  });

  async function compare(client, query = '') {
    const { text, body } = await client.request('GET', `/projects/${project.slug}/compare?${query}`);
    expect(text).not.toMatch(/hunter2|fingerprint/);
    return body.data.map(
      ({ key, status, environments }) =>
        `${key} ${status} ${environments.map((cell) => cell.value_group ?? '?').join('')}`,
    );
  }

  test('tells missing, different and same, even to a viewer', async () => {
    const viewer = await keyturn.signIn('viewer@contoso.example');
    expect(await compare(viewer)).toEqual(['DIFFERENT different 121', 'MISSING missing 11', 'SAME same 111']);
    expect(await compare(viewer, 'status=different')).toEqual(['DIFFERENT different 121']);
    expect(await compare(viewer, 'environments=dev,prod&status=same')).toEqual([
      'DIFFERENT same 11',
      'SAME same 11',
    ]);
    expect(await viewer.get(`/projects/${project.slug}/compare/summary`)).toEqual({
      missing: 1,
      different: 1,
      same: 1,
      unknown: 0,
    });
  });

  test("does not give production's values away to someone who knows development's", async () => {
    const developer = await personWith({
      dev: ['secrets:list', 'secrets:read', 'tokens:create'],
      prod: ['secrets:list'],
    });
    expect(await compare(developer)).toEqual([
      'DIFFERENT unknown 1?',
      'MISSING missing 1',
      'SAME unknown 1?',
    ]);
    expect(await compare(developer, 'status=same')).toEqual([]);
    const { token } = await developer.post('/tokens', { name: 'blind', permissions: ['secrets:list'] });
    expect(await compare(keyturn.withToken(token), 'search=same')).toEqual(['SAME unknown ??']);
  });

  test('chosen keys are promoted as one change, by someone who may read their source', async () => {
    const path = `${environmentPath(project)}/promote`;
    const request = { from: 'staging', keys: ['DIFFERENT', 'MISSING'] };
    const writer = await personWith({ prod: ['secrets:write', 'secrets:read'] });
    expect((await writer.refused('POST', path, request)).status).toBe(403);
    expect(
      (await keyturn.admin.refused('POST', path, { ...request, keys: ['MISSING', 'TYPO'] })).detail,
    ).toContain('TYPO');
    expect(actionsOf(await keyturn.admin.post(path, { ...request, dry_run: true }))).toEqual({
      DIFFERENT: 'update',
      MISSING: 'create',
    });
    expect(await valuesOf('prod')).toEqual({ SAME: 'hunter2', DIFFERENT: '1' });

    await keyturn.admin.post(path, request);
    expect(await valuesOf('prod')).toEqual(await valuesOf('staging'));
    expect((await keyturn.admin.get(`${secretPath(project, 'MISSING')}/versions`)).data[0].reason).toBe(
      'Promoted from staging',
    );
  });
});
