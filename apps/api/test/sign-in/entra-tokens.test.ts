import { IDS } from '@keyturn/sandbox';
import { decodeJwt } from 'jose';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { registerApplication } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';
import {
  addPerson,
  admitFabrikam,
  entraTokens,
  newcomer,
  rolesOf,
  signInApp,
  signInPrincipal,
} from '../support/people.ts';
import { FORGERIES } from './forgeries.ts';

const keyturn = useKeyturn();
const SUMMARY = '/azure/user-permissions-summary';

beforeAll(async () => {
  await admitFabrikam(keyturn);
  await keyturn.admin.post('/access/mappings', {
    kind: 'group',
    value: IDS.platformOperators,
    role: 'operator',
  });
});
afterEach(() => {
  vi.restoreAllMocks();
  signInApp(keyturn).exposes.tokenVersion = 2;
});

const bearerOf = async (person, ...request) =>
  keyturn.withToken((await entraTokens(keyturn, person, ...request)).access_token);

/** Counts the tokens that Entra issues for ARM from now on. */
function countArmTokens() {
  const sign = vi.spyOn(keyturn.sandbox.signer, 'sign');
  return () => sign.mock.calls.filter(([claims]) => claims.aud === keyturn.sandbox.urls.arm).length;
}

describe('an Entra access token', () => {
  test.each([1, 2])(
    'in the v%i format is accepted, and exchanged on behalf of its owner',
    async (version) => {
      signInApp(keyturn).exposes.tokenVersion = version;
      const client = await bearerOf('viewer@contoso.example');
      expect(decodeJwt(client.token).ver).toBe(`${version}.0`);
      expect(await rolesOf(client)).toEqual(['viewer']);
      expect((await client.get(SUMMARY)).subscriptions).toMatchObject([{ name: 'Contoso Development' }]);
    },
  );

  test('with an overage gets its groups from Graph', async () => {
    expect(await rolesOf(await bearerOf('overage@contoso.example'))).toEqual(['operator']);
  });

  test.each(FORGERIES)('is refused with %s', async (_flaw, make, reason) => {
    const { signer } = keyturn.sandbox;
    const claims = decodeJwt((await entraTokens(keyturn, 'admin@contoso.example')).access_token);
    const token = await make(claims, signer.sign.bind(signer), signer.publicKeys().at(-1));
    expect(await keyturn.withToken(token).refused('GET', '/auth/me')).toMatchObject({
      status: 401,
      detail: expect.stringMatching(reason),
    });
  });

  test('is not an ID token, a Graph token, or one from a tenant that was not admitted', async () => {
    const { id_token, access_token } = await entraTokens(keyturn, 'admin@contoso.example', 'User.Read');
    const refusal = (token) => keyturn.withToken(token).refused('GET', '/auth/me');
    expect((await refusal(id_token)).detail).toContain('not an access token');
    expect((await refusal(access_token)).detail).toContain('another audience');
    expect((await refusal((await bearerOf('admin@northwind.example')).token)).code).toBe(
      'tenant_not_admitted',
    );
  });

  test('of an application gets the roles that its app roles map to, and cannot browse Azure', async () => {
    const app = registerApplication(keyturn, { appRoles: { [IDS.signInClient]: ['Developer'] } });
    const { access_token } = await keyturn.sandbox.requestToken(
      app,
      app.clientSecret,
      `api://${IDS.signInClient}/.default`,
    );
    const client = keyturn.withToken(access_token);
    expect(await client.get('/auth/me')).toMatchObject({ user: { kind: 'machine' }, roles: ['developer'] });
    expect((await client.refused('GET', SUMMARY)).code).toBe('delegation_unavailable');
  });

  test('does not bring back a role that a later sign-in no longer had', async () => {
    const person = addPerson(keyturn, ['admin']);
    const { token } = await bearerOf(person.userPrincipalName);
    person.appRoles[IDS.signInClient] = ['viewer'];
    await keyturn.signIn(person.userPrincipalName);
    expect(await rolesOf(keyturn.withToken(token))).toEqual(['viewer']);
  });
});

describe('delegated tokens', () => {
  const cure = (client, { sign_in_url }) =>
    client.browser.visit(`${keyturn.url}${sign_in_url}&login_hint=${client.person.userPrincipalName}`);

  test.each([
    ['a browser', () => newcomer(keyturn, ['viewer'])],
    ['a bearer', () => bearerOf(addPerson(keyturn, ['viewer']).userPrincipalName)],
  ])('twenty parallel requests of %s cause one exchange', async (_who, signIn) => {
    const client = await signIn();
    const exchanges = countArmTokens();
    await Promise.all(Array.from({ length: 20 }, () => client.get(SUMMARY)));
    await client.get(SUMMARY);
    expect(exchanges()).toBe(1);
  });

  test('missing consent is named, and the offered sign-in cures it', async () => {
    delete signInPrincipal(keyturn).delegatedPermissions.arm;
    const client = await newcomer(keyturn, ['viewer']);
    const problem = await client.refused('GET', SUMMARY);
    expect(problem).toMatchObject({
      status: 403,
      code: 'consent_missing',
      fix: expect.stringContaining('admin-consent'),
    });
    await cure(client, problem);
    await client.get(SUMMARY);
  });

  test('MFA comes with its claims challenge, which cures it for a browser and for a bearer', async () => {
    const client = await newcomer(keyturn, ['viewer'], { mfaRequiredFor: ['arm'] });
    const problem = await client.refused('GET', SUMMARY);
    expect(problem).toMatchObject({ code: 'mfa_required', claims: expect.stringContaining('capolids') });
    await cure(client, problem);
    await client.get(SUMMARY);

    const name = client.person.userPrincipalName;
    const { claims } = await (await bearerOf(name)).refused('GET', SUMMARY);
    await (await bearerOf(name, undefined, { claims })).get(SUMMARY);
  });

  test('a revoked grant is named, and signing in again cures it', async () => {
    const client = await newcomer(keyturn, ['viewer']);
    client.person.grantsValidFrom = Date.now();
    const problem = await client.refused('GET', SUMMARY);
    expect(problem.code).toBe('grant_revoked');
    await cure(client, problem);
    await client.get(SUMMARY);
  });

  test('an expired grant is named', async () => {
    const { signer } = keyturn.sandbox;
    const sign = signer.sign.bind(signer);
    vi.spyOn(signer, 'sign').mockImplementation((claims, lifetime) =>
      sign(claims, claims.aud === 'refresh' ? -1 : lifetime),
    );
    expect((await (await newcomer(keyturn, ['viewer'])).refused('GET', SUMMARY)).code).toBe('grant_expired');
  });
});

describe('the periodic check with Entra', () => {
  const confirmedAt = async ({ id }) => (await keyturn.admin.get(`/access/principals/${id}`)).confirmed_at;
  const makeDue = async ({ id }) => {
    await keyturn.sql('UPDATE principals SET recheck_at = now() WHERE id = $1', [id]);
    await keyturn.sweep('rechecks');
  };
  async function recheck(client) {
    const before = await confirmedAt(client);
    await makeDue(client);
    await expect.poll(() => confirmedAt(client)).not.toBe(before);
  }
  async function withScript(roles, fields) {
    const client = await newcomer(keyturn, roles, fields);
    return [client, keyturn.withToken((await client.post('/tokens', { name: 'script' })).token)];
  }

  test('is due a quarter of an hour after a sign-in', async () => {
    const { id } = await newcomer(keyturn);
    const [{ wait }] = await keyturn.sql(
      'SELECT (recheck_at - confirmed_at)::text AS wait FROM principals WHERE id = $1',
      [id],
    );
    expect(wait).toBe('00:15:00');
  });

  test('follows changed app roles and groups, also after sign-out', async () => {
    const [client, script] = await withScript(['developer'], { memberOf: [IDS.platformOperators] });
    await client.post('/auth/logout');
    Object.assign(client.person, { memberOf: [], appRoles: { [IDS.signInClient]: ['viewer'] } });
    await recheck(client);
    expect(await rolesOf(script)).toEqual(['viewer']);
  });

  test.each([
    ['disabled', (person) => (person.accountEnabled = false)],
    ['removed', (person, { users }) => users.splice(users.indexOf(person), 1)],
    ['signed out everywhere', (person) => (person.grantsValidFrom = Date.now() + 1)],
  ])(
    'takes everything from someone who was %s, assigned roles and tokens included',
    async (_what, change) => {
      const [client, script] = await withScript(['developer']);
      await keyturn.admin.post('/access/assignments', { principal_id: client.id, role: 'operator' });
      const bearer = await bearerOf(client.person.userPrincipalName);
      change(client.person, keyturn.sandbox.world);
      await recheck(client);

      for (const holder of [client, script, bearer])
        expect((await holder.refused('GET', '/projects')).status).toBe(401);
      expect((await keyturn.admin.get(`/access/principals/${client.id}`)).findings[0].code).toBe(
        'grant_revoked',
      );
    },
  );

  test('takes an outage for no answer, until the grace runs out', async () => {
    const [client, script] = await withScript(['developer']);
    keyturn.sandbox.faults.add({ path: '/token', status: 503, times: 10 });
    await makeDue(client);
    await expect
      .poll(() =>
        keyturn.logs.some((line) => line.includes('Cannot recheck a user') && line.includes(client.id)),
      )
      .toBe(true);
    expect(await rolesOf(script)).toEqual(['developer']);

    await keyturn.sql("UPDATE principals SET confirmed_at = now() - interval '25 hours' WHERE id = $1", [
      client.id,
    ]);
    await expect
      .poll(async () => (await script.request('GET', '/auth/me')).body.code)
      .toBe('confirmation_overdue');
    keyturn.sandbox.faults.clear();
    await recheck(client);
    expect(await rolesOf(script)).toEqual(['developer']);
  });
});
