import { ALL_PERMISSIONS } from '@keyturn/contracts';
import { IDS } from '@keyturn/sandbox';
import * as fc from 'fast-check';
import { afterEach, describe, expect, test } from 'vitest';
import { grantsThrough, NO_LIMIT } from '../../src/access/guard/effective-grants.ts';
import { Caller } from '../../src/platform/index.ts';
import { createProject, secretPath, uniqueName } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';
import { newcomer, rolesOf, signInApp } from '../support/people.ts';

const keyturn = useKeyturn();
const inAnHour = (hours = 1) => new Date(Date.now() + hours * 3_600_000).toISOString();
const assign = ({ id }, role, more = {}, by = keyturn.admin) =>
  by.post('/access/assignments', { principal_id: id, role, ...more });
const statusOf = async (client, method, path, body) => (await client.request(method, path, body)).status;
const createRole = async (permissions) =>
  (await keyturn.admin.post('/access/roles', { name: uniqueName('role'), permissions })).name;

describe('an assignment', () => {
  test('holds in its environment and nowhere else', async () => {
    const [project, other, person] = [
      await createProject(keyturn),
      await createProject(keyturn),
      await newcomer(keyturn),
    ];
    const { id } = await assign(person, 'developer', { project: project.slug, environment: 'dev' });
    const write = (target, environment) =>
      statusOf(person, 'PUT', secretPath(target, 'KEY', environment), { value: 'v' });

    expect([await write(project, 'dev'), await write(project, 'prod'), await write(other, 'dev')]).toEqual([
      200, 403, 403,
    ]);
    expect((await person.get('/projects')).data).toMatchObject([
      { slug: project.slug, environments: [{ slug: 'dev' }] },
    ]);
    await person.post('/tokens', { name: 'belongs to no project' });

    await keyturn.admin.delete(`/access/assignments/${id}`);
    expect(await write(project, 'dev')).toBe(403);
  });

  test('ends when it expires', async () => {
    const person = await newcomer(keyturn);
    const { id } = await assign(person, 'viewer', { expires_at: inAnHour() });
    expect(await rolesOf(person)).toEqual(['viewer']);
    await keyturn.sql('UPDATE role_assignments SET expires_at = now() WHERE id = $1', [id]);
    await expect.poll(() => rolesOf(person)).toEqual([]);
  });

  test.each([
    [{ role: 'unknown' }, 'role'],
    [{ role: 'constructor' }, 'role'],
    [{ environment: 'dev' }, 'project'],
    [{ expires_at: '2020-01-01T00:00:00Z' }, 'expires_at'],
  ])('is refused with %j', async (change, field) => {
    const { user } = await keyturn.admin.get('/auth/me');
    const problem = await keyturn.admin.refused('POST', '/access/assignments', {
      principal_id: user.id,
      role: 'viewer',
      ...change,
    });
    expect(problem.errors).toMatchObject([{ field }]);
  });
});

test('a custom role takes effect as it changes, and is not deleted while held', async () => {
  const [person, name] = [await newcomer(keyturn), await createRole(['projects:read'])];
  const { id } = await assign(person, name);
  await keyturn.admin.put(`/access/roles/${name}`, { permissions: ['audit:read'] });
  expect((await person.get('/auth/me')).permissions).toEqual(['audit:read']);

  expect((await keyturn.admin.refused('DELETE', `/access/roles/${name}`)).code).toBe('in_use');
  await keyturn.admin.delete(`/access/assignments/${id}`);
  await keyturn.admin.delete(`/access/roles/${name}`);
  expect(
    (await keyturn.admin.refused('PUT', '/access/roles/viewer', { permissions: ['secrets:read'] })).code,
  ).toBe('role_built_in');
});

describe('nobody grants more than they hold', () => {
  const codeOf = (attempt) =>
    attempt.then(
      () => 'allowed',
      (error) => /"code":"(\w+)"/.exec(error.message)[1],
    );

  test('by assignment, mapping, role, machine token, federation or removal', async () => {
    const clerk = await newcomer(keyturn, ['viewer']);
    const ownRole = await createRole(['access:read', 'access:write']);
    await assign(clerk, ownRole);
    const machine = await keyturn.admin.post('/access/machines', { name: uniqueName('machine') });
    const strong = await assign(machine, 'developer');
    const trusted = { issuer: 'https://issuer.example', audience: 'keyturn', subject: 'job' };

    const attempts = [
      () => assign(clerk, 'developer', {}, clerk),
      () => clerk.post('/access/mappings', { kind: 'app_role', value: 'viewer', role: 'admin' }),
      () => clerk.post('/access/roles', { name: 'mine', permissions: ['secrets:read'] }),
      () => clerk.put(`/access/roles/${ownRole}`, { permissions: ['access:write', 'secrets:read'] }),
      () => clerk.post(`/access/machines/${machine.id}/tokens`, { name: 'borrowed' }),
      () => clerk.post(`/access/machines/${machine.id}/federations`, trusted),
      () => clerk.delete(`/access/assignments/${strong.id}`),
      () => clerk.delete(`/access/principals/${machine.id}`),
    ];
    for (const attempt of attempts)
      expect(await codeOf(attempt()), String(attempt)).toBe('exceeds_own_access');
    await assign(machine, 'viewer', {}, clerk);
  });

  test('nor anywhere else', async () => {
    const [project, lead, member] = [
      await createProject(keyturn),
      await newcomer(keyturn),
      await newcomer(keyturn),
    ];
    await assign(lead, 'admin', { project: project.slug });
    await assign(member, 'developer', { project: project.slug, environment: 'dev' }, lead);
    expect(await codeOf(assign(member, 'viewer', {}, lead))).toBe('permission_denied');
    expect((await lead.get('/access/mappings')).data).toEqual([]);
  });

  test('nor for longer', async () => {
    const standIn = await newcomer(keyturn);
    await assign(standIn, 'admin', { expires_at: inAnHour(2) });
    for (const expires_at of [undefined, inAnHour(3)])
      expect(await codeOf(assign(standIn, 'developer', { expires_at }, standIn))).toBe('exceeds_own_access');
    await assign(standIn, 'developer', { expires_at: inAnHour(1) }, standIn);
  });
});

describe('why this access', () => {
  afterEach(() => void (signInApp(keyturn).groupClaims = 'groups'));
  const explain = ({ id }) => keyturn.admin.get(`/access/principals/${id}`);
  const codesFor = async (person) => (await explain(person)).findings.map(({ code }) => code);
  const member = () => newcomer(keyturn, [], { memberOf: [IDS.platformOperators] });

  test('a mapping picked from Graph applies at once, and is shown beside the claims that it matched', async () => {
    const person = await member();
    const { data } = await keyturn.admin.get('/access/groups?search=Platform-op');
    expect(data).toEqual([{ id: IDS.platformOperators, name: 'platform-operators' }]);
    expect(
      (await keyturn.admin.get(`/access/groups?search=${encodeURIComponent("x') or true&$top=1")}`)).data,
    ).toEqual([]);
    await keyturn.admin.post('/access/mappings', {
      kind: 'group',
      value: data[0].id,
      label: data[0].name,
      role: 'auditor',
    });

    const { claims, mappings, roles, findings } = await explain(person);
    expect(claims).toEqual({ roles: [], groups: [IDS.platformOperators], groups_from: 'token' });
    expect(mappings.filter(({ matched }) => matched)).toMatchObject([{ label: 'platform-operators' }]);
    expect([roles, findings]).toMatchObject([[{ role: 'auditor', source: 'mapping' }], []]);
  });

  test.each([
    ['emit_as_roles', 'groups_emitted_as_roles'],
    ['none', 'groups_claim_missing'],
  ])('it recognizes groups configured as %s', async (groupClaims, code) => {
    signInApp(keyturn).groupClaims = groupClaims;
    expect(await codesFor(await member())).toEqual(['no_role', code]);
  });

  test('it recognizes a mapping by display name, which matches nobody', async () => {
    const mapping = await keyturn.admin.post('/access/mappings', {
      kind: 'group',
      value: 'Platform Admins',
      role: 'admin',
    });
    expect(mapping.findings[0].fix).toContain("--group 'platform admins'");
    const person = await newcomer(keyturn);
    await keyturn.sql(
      `UPDATE principals SET claims = claims || '{"groups":["platform admins"]}' WHERE id = $1`,
      [person.id],
    );
    expect(await codesFor(person)).toEqual(['no_role', 'groups_claim_has_names', 'mapping_by_display_name']);
  });

  test('people see their own, without the mappings that they miss', async () => {
    const [person, other] = [await newcomer(keyturn, ['viewer']), await newcomer(keyturn)];
    expect((await person.get(`/access/principals/${person.id}`)).mappings).toMatchObject([
      { value: 'viewer' },
    ]);
    expect(await statusOf(person, 'GET', `/access/principals/${other.id}`)).toBe(403);
  });
});

test('a limited token can do exactly what both its owner and its limit allow', async () => {
  const permission = fc.constantFrom(...ALL_PERMISSIONS);
  const scope = fc
    .constantFrom([null, null], ['a', null], ['a', 'a1'], ['a', 'a2'], ['b', null])
    .map(([project_id, environment_id]) => ({ project_id, environment_id }));
  const grant = fc
    .tuple(fc.array(permission, { size: 'medium' }), scope)
    .map(([permissions, where]) => ({ role: 'r', permissions, ...where }));
  const can = (grants, ...question) =>
    new Caller({ organization: {}, principal: {}, grants }, null, null).can(...question);
  await fc.assert(
    fc.property(fc.array(grant), grant, permission, scope, (held, limit, ...question) => {
      expect(can(grantsThrough(limit, held), ...question)).toBe(
        can(grantsThrough(NO_LIMIT, held), ...question) && can([limit], ...question),
      );
    }),
    { numRuns: 2000 },
  );
});

test('the last admin cannot be removed, even by two at once', async () => {
  const { data: mappings } = await keyturn.admin.get('/access/mappings');
  const mapped = `/access/mappings/${mappings.find(({ value }) => value === 'admin').id}`;
  const { user } = await keyturn.admin.get('/auth/me');
  for (const path of [mapped, `/access/principals/${user.id}`])
    expect((await keyturn.admin.refused('DELETE', path)).code).toBe('last_admin');

  const [one, two] = [await newcomer(keyturn), await newcomer(keyturn)];
  const [first, second] = [await assign(one, 'admin'), await assign(two, 'admin')];
  await keyturn.admin.delete(mapped);
  const statuses = await Promise.all([
    statusOf(one, 'DELETE', `/access/assignments/${first.id}`),
    statusOf(two, 'DELETE', `/access/assignments/${second.id}`),
  ]);
  expect(statuses.toSorted((a, b) => a - b)).toEqual([204, 409]);
});
