import { afterEach, beforeAll, expect, test } from 'vitest';
import { bind, delivery, failureOf, useService } from '../../../testing/contract.ts';
import { integrationSettings } from '../../sandbox/src/index.ts';
import { devOpsConnector } from '../src/azure-devops/index.ts';

const devOps = useService('SANDBOX_ONLY', (sandbox) => integrationSettings(sandbox).azure_devops);
const [variables, helm] = devOpsConnector.deliver;

let state, healthy;
beforeAll(() => {
  state = devOps.sandbox.devOps;
  healthy = { hidesPermissions: false, ...structuredClone(state) };
});
afterEach(() => void Object.assign(state, structuredClone(healthy)));

const group = (more) => bind(devOps, variables, { group: 'payments-prod', variable: 'KEY', ...more });
const file = (more) =>
  bind(devOps, helm, {
    repository: 'payments-deploy',
    file_path: 'charts/payments/values.yaml',
    key: 'session.signingKey',
    ...more,
  });
const main = () => state.repositories[0].branches.main;
const check = (mode) => devOpsConnector.check({ ...devOps, settings: { ...devOps.settings, mode } });

const ACTS = {
  group: [() => variables.inspect(group()), () => variables.write(group(), delivery('x'))],
  push: [() => helm.inspect(file()), () => helm.write(file(), delivery('x'))],
  run: [
    () => variables.inspect(group({ pipeline_id: 1 })),
    () => variables.activation.start(group({ pipeline_id: 1 })),
  ],
};

test.each([
  ['group', 'pat_refused', () => (state.tokens[0].scopes = ['variablegroups_read'])],
  ['group', 'variable_group_read_only', () => (state.variableGroups[0].ownerRole = 'Reader')],
  [
    'group',
    'variable_group_shared',
    () => Object.assign(state.variableGroups[0], { isShared: true, hidesProjects: true }),
  ],
  ['push', 'pat_refused', () => (state.tokens[0].scopes = ['code'])],
  ['push', 'branch_policy', () => (main().requiresPullRequest = true)],
  ['push', 'branch_locked', () => (main().isLocked = true)],
  ['push', 'devops_permission_missing', () => (main().deniesContribute = true)],
  ['run', 'pat_refused', () => (state.tokens[0].scopes = ['variablegroups_manage', 'build'])],
  ['run', 'devops_permission_missing', () => (state.pipelines[0].deniesQueueing = true)],
  ['run', 'pipeline_disabled', () => (state.pipelines[0].queueStatus = 'disabled')],
])('what refuses a %s is found beforehand: %s', async (act, code, arrange) => {
  const [inspect, perform] = ACTS[act];
  arrange();
  expect(await failureOf(inspect())).toBe(`refused ${code}`);
  expect(await failureOf(perform())).toMatch(/^refused/);
});

test('a protected branch is proved for an owner who may bypass its policies', async () => {
  state.repositories[0].branches['release/é'] = { ...main(), requiresPullRequest: true, allowsBypass: true };
  expect(await helm.inspect(file({ branch: 'release/é' }))).toEqual([]);
});

test('a pipeline branch that does not exist is found beforehand', async () => {
  await expect(helm.inspect(file({ pipeline_id: 1, pipeline_branch: 'typo' }))).rejects.toThrow(
    'refs/heads/typo',
  );
});

test.each([
  ['Contribute', () => (state.hidesPermissions = true)],
  ['author email', () => (state.repositories[0].checksAuthorEmail = true)],
])('what cannot be proved is a warning: %s', async (words, arrange) => {
  arrange();
  expect(await helm.inspect(file())).toMatchObject([
    { code: 'write_not_proved', message: expect.stringContaining(words) },
  ]);
});

test.each([
  ['/policy/configurations', 'write_not_proved'],
  ['/preview', 'pipeline_not_previewed'],
])('a 403 from %s, which a real run does not call, is only a warning', async (path, code) => {
  devOps.sandbox.faults.add({ path, status: 403 });
  expect(await helm.inspect(file({ pipeline_id: 1 }))).toMatchObject([{ code, severity: 'warning' }]);
});

test('the connection test fails for a read-only token or owner, and warns of single groups and of pipelines', async () => {
  state.variableGroups.push({ ...state.variableGroups[0], id: 2, name: 'theirs', ownerRole: 'Reader' });
  state.tokens[0].scopes = ['variablegroups_manage'];
  expect(await check('variable_group')).toMatchObject([
    { code: 'variable_group_read_only', severity: 'warning', message: expect.stringContaining('theirs') },
    { code: 'write_not_proved', message: expect.stringContaining('pipelines') },
  ]);
  state.tokens[0].scopes = ['variablegroups_read', 'code', 'build_execute'];
  for (const mode of ['variable_group', 'helm_values'])
    expect(await check(mode)).toMatchObject([{ code: 'pat_refused' }]);
  state.variableGroups.shift();
  expect((await check('variable_group')).map(({ code, severity }) => [code, severity])).toEqual([
    ['variable_group_read_only', undefined],
  ]);
});

test('an edit made while Keyturn looks up the project is not overwritten', async () => {
  const [stored] = state.variableGroups;
  stored.hidesProjects = true;
  state.tokens[0].scopes.push('project');
  devOps.sandbox.faults.improvise = (_method, path) => {
    if (path.includes('/_apis/projects/')) stored.variables.THEIRS = { value: 'kept' };
  };
  await variables.write(group(), delivery('x'));
  devOps.sandbox.faults.improvise = undefined;
  expect(stored.variables).toMatchObject({ THEIRS: { value: 'kept' }, KEY: { value: 'x' } });
});
