import { Browser, IDS } from '@keyturn/sandbox';
import * as fc from 'fast-check';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { statusOf } from '../../../../testing/client.ts';
import { pathOnSite } from '../../src/sign-in/browser/return-path.ts';
import { Client } from '../../../../testing/client.ts';
import { useKeyturn } from '../support/keyturn.ts';
import { addPerson, admitFabrikam, newcomer, rolesOf } from '../support/people.ts';
import { FORGERIES } from './forgeries.ts';

const keyturn = useKeyturn();
const VIEWER = 'viewer@contoso.example';

beforeAll(async () => {
  await admitFabrikam(keyturn);
  const mapping = { kind: 'group', value: IDS.platformOperators.toUpperCase(), role: 'operator' };
  await keyturn.admin.post('/access/mappings', mapping);
});
afterEach(() => vi.restoreAllMocks());

/** Has Entra's next ID tokens made by `make` instead. */
function spoilIdTokens(make) {
  const { signer } = keyturn.sandbox;
  const sign = signer.sign.bind(signer);
  vi.spyOn(signer, 'sign').mockImplementation(async (claims, lifetime) =>
    claims.nonce ? make(claims, sign, signer.publicKeys().at(-1)) : sign(claims, lifetime),
  );
}

async function refusedSignIn(person) {
  const client = await keyturn.signIn(person);
  expect((await client.refused('GET', '/auth/me')).status).toBe(401);
  return client.landing.json();
}

/** Walks a sign-in as far as Entra's redirect back. */
async function upToCallback(browser, query = `login_hint=${VIEWER}`) {
  const toEntra = await browser.request(`${keyturn.url}/api/v1/auth/sso/entra/login?${query}`);
  return new URL((await browser.request(toEntra.headers.get('location'))).headers.get('location'));
}

describe("the sandbox's people", () => {
  test.each([
    ['admin@contoso.example', 'contoso', ['admin']],
    ['operator@contoso.example', 'contoso', ['operator']],
    [VIEWER, 'contoso', ['viewer']],
    ['overage@contoso.example', 'contoso', ['operator']],
    ['noreader@contoso.example', 'contoso', ['viewer']],
    ['guest@contoso.example', 'contoso', ['viewer']],
    ['admin@fabrikam.example', 'fabrikam', ['admin']],
  ])('%s is in %s with %j', async (person, slug, roles) => {
    const me = await (await keyturn.signIn(person)).get('/auth/me');
    expect(me).toMatchObject({ organization: { slug }, roles, findings: [] });
    expect(me.installation_operator).toBe(person === 'admin@contoso.example');
  });

  test('nobody has no permission, and is told why', async () => {
    const me = await (await keyturn.signIn('nobody@contoso.example')).get('/auth/me');
    expect(me).toMatchObject({ roles: [], permissions: [] });
    expect(me.findings[0]).toMatchObject({
      code: 'no_role',
      message: expect.stringContaining('no app role'),
    });
  });

  test('a tenant that was not admitted is refused, with a page for a browser', async () => {
    expect(await refusedSignIn('admin@northwind.example')).toMatchObject({
      status: 403,
      code: 'tenant_not_admitted',
    });
    const browser = new Browser();
    const callback = await upToCallback(browser, 'login_hint=admin@northwind.example');
    const page = await browser.request(callback.href, { headers: { accept: 'text/html' } });
    expect(page.status).toBe(403);
    expect(await page.text()).toContain(
      `<p>The tenant ${IDS.northwind} has no organization in this Keyturn installation.`,
    );
  });

  test('the same email and object id in another tenant is another person', async () => {
    const { user } = await keyturn.admin.get('/auth/me');
    const twin = await newcomer(keyturn, [], { tenantId: IDS.fabrikam, mail: user.email });
    expect(await twin.get('/auth/me')).toMatchObject({
      user: { email: user.email },
      organization: { slug: 'fabrikam' },
      roles: [],
    });
    const namesake = await newcomer(keyturn, [], { mail: user.email });
    expect(await rolesOf(namesake)).toEqual([]);
  });
});

describe('an ID token is refused', () => {
  test.each(FORGERIES)('with %s', async (_flaw, make, reason) => {
    spoilIdTokens(make);
    expect(await refusedSignIn(VIEWER)).toMatchObject({
      code: 'id_token_invalid',
      detail: expect.stringMatching(reason),
    });
  });

  test('with the nonce of an earlier sign-in', async () => {
    let first;
    spoilIdTokens((claims, sign) => sign({ ...claims, nonce: (first ??= claims.nonce) }));
    expect(await rolesOf(await keyturn.signIn(VIEWER))).toEqual(['viewer']);
    expect((await refusedSignIn(VIEWER)).detail).toContain('another sign-in');
  });

  test('from a tenant other than the one that was asked', async () => {
    spoilIdTokens((claims, sign) =>
      sign({ ...claims, tid: IDS.fabrikam, iss: claims.iss.replace(IDS.contoso, IDS.fabrikam) }),
    );
    expect((await refusedSignIn(`${VIEWER}&organization=contoso`)).detail).toContain('another tenant');
  });
});

describe('a callback', () => {
  const codeOf = async (response) => (await response.json()).code;

  test('works once, and only in the browser that began the sign-in', async () => {
    const [mine, theirs] = [new Browser(), new Browser()];
    const { href } = await upToCallback(mine);
    await upToCallback(theirs);
    expect(await codeOf(await theirs.request(href))).toBe('sign_in_state_invalid');
    expect((await mine.request(href)).status).toBe(302);
    expect(await codeOf(await mine.request(href))).toBe('sign_in_state_invalid');
  });

  test("is refused with a code that was used, or that is another browser's", async () => {
    const [mine, theirs] = [new Browser(), new Browser()];
    const used = await upToCallback(mine);
    await mine.request(used.href);
    for (const stolen of [used, await upToCallback(mine)]) {
      const callback = await upToCallback(theirs);
      callback.searchParams.set('code', stolen.searchParams.get('code'));
      expect((await theirs.request(callback.href)).status).toBeGreaterThanOrEqual(400);
    }
    expect([...theirs.cookies.keys()].join()).not.toContain('session');
  });

  test("shows Entra's error as text", async () => {
    const browser = new Browser();
    const callback = await upToCallback(browser);
    callback.searchParams.delete('code');
    callback.searchParams.set('error_description', 'AADSTS1: <script>alert(1)</script>');
    const page = await (await browser.request(callback.href, { headers: { accept: 'text/html' } })).text();
    expect(page).toContain('&#60;script&#62;');
    expect(page).not.toContain('<script');
  });

  test('sets a cookie that scripts cannot read, and returns to the page that was asked for', async () => {
    const browser = new Browser();
    const response = await browser.request(
      (await upToCallback(browser, `login_hint=${VIEWER}&return_to=/audit%3Fa=1`)).href,
    );
    expect(response.headers.get('location')).toBe('/audit?a=1');
    expect(response.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Lax/);
  });

  test('never returns to another site', async () => {
    const piece = fc.constantFrom(
      '/',
      '\\',
      '.',
      '..',
      '\t',
      '\n',
      '@',
      ':',
      '%2f',
      'evil.example',
      'https:',
      'javascript:',
      ' ',
      '?',
      '#',
    );
    await fc.assert(
      fc.property(fc.array(piece, { maxLength: 7 }), (pieces) => {
        expect(new URL(pathOnSite(pieces.join('')), 'https://keyturn.example').origin).toBe(
          'https://keyturn.example',
        );
      }),
      { numRuns: 3000 },
    );
  });
});

describe('overage', () => {
  const GROUPS = { memberOf: [IDS.platformOperators] };

  test.each([
    { hasgroups: true },
    {
      _claim_names: { groups: 'src1' },
      _claim_sources: { src1: { endpoint: 'https://elsewhere.example/groups' } },
    },
  ])('is known by its marker, however few the groups: %j', async (marker) => {
    spoilIdTokens((claims, sign) => sign({ ...claims, groups: undefined, ...marker }));
    const client = await newcomer(keyturn, [], GROUPS);
    expect(await client.get(`/access/principals/${client.id}`)).toMatchObject({
      claims: { groups_from: 'graph' },
      roles: [{ role: 'operator' }],
    });
  });

  test('with Graph down the sign-in fails, says why, and changes no role', async () => {
    const earlier = await keyturn.signIn('overage@contoso.example');
    keyturn.sandbox.faults.add({ path: 'transitiveMemberOf', status: 503, times: 10 });
    expect(await refusedSignIn('overage@contoso.example')).toMatchObject({ code: 'groups_unavailable' });
    expect(await rolesOf(earlier)).toEqual(['operator']);
  });
});

describe('a session', () => {
  const cachesOf = ({ id }) => keyturn.sql('SELECT signed_in FROM token_caches WHERE id = $1', [id]);

  test.each(['https://evil.example', 'null', ''])('cannot write from the origin "%s"', async (origin) => {
    const problem = await keyturn.admin.refused('POST', '/projects', { slug: 'forged' }, { origin });
    expect(problem.code).toBe('cross_site_request');
  });

  test('is no bearer token, and a bearer token is no session', async () => {
    const [name, cookie] = [...keyturn.admin.browser.cookies].find(([key]) => key.includes('session'));
    expect(await statusOf(keyturn.withToken(cookie))).toBe(401);
    const client = new Client(keyturn.url);
    client.browser.cookies.set(name, (await keyturn.admin.post('/tokens', { name: 'as cookie' })).token);
    expect(await statusOf(client)).toBe(401);
  });

  test('is listed and ended from another, and the last one takes the stored tokens along', async () => {
    const first = await newcomer(keyturn, ['viewer']);
    const second = await keyturn.signIn(first.person.userPrincipalName);
    const { data } = await second.get('/auth/sessions');
    expect(data).toMatchObject([{ current: true, address: '127.0.0.1' }, { current: false }]);
    expect((await keyturn.admin.refused('DELETE', `/auth/sessions/${data[1].id}`)).status).toBe(404);

    await second.delete(`/auth/sessions/${data[1].id}`);
    expect(await statusOf(first)).toBe(401);
    expect(await cachesOf(first)).toHaveLength(1);

    const copied = new Client(keyturn.url);
    copied.browser.cookies = new Map(second.browser.cookies);
    await second.post('/auth/logout');
    expect(await statusOf(copied)).toBe(401);
    expect(await cachesOf(first)).toEqual([]);
  });

  test('leaves a personal token working after sign-out, but unable to reach Azure', async () => {
    const client = await newcomer(keyturn, ['developer']);
    const script = keyturn.withToken((await client.post('/tokens', { name: 'script' })).token);
    await script.get('/azure/user-permissions-summary');
    await client.post('/auth/logout');
    expect(await rolesOf(script)).toEqual(['developer']);
    expect((await script.refused('GET', '/azure/user-permissions-summary')).code).toBe('sign_in_required');
  });

  test.each([
    ['left idle', "last_used_at = now() - interval '61 minutes'"],
    ['past its lifetime, however busy', 'expires_at = now()'],
  ])('ends when %s', async (_when, change) => {
    const client = await newcomer(keyturn, ['viewer']);
    await keyturn.sql(`UPDATE credentials SET ${change} WHERE principal_id = $1`, [client.id]);
    await expect.poll(() => statusOf(client)).toBe(401);
  });

  test('and its Entra tokens are stored only as a digest and sealed', async () => {
    const client = await keyturn.signIn(addPerson(keyturn).userPrincipalName);
    const stored = JSON.stringify(
      await keyturn.sql(`SELECT c::text, encode(digest, 'escape') AS digest, encode(sealed_cache, 'escape') AS cache
                         FROM credentials c JOIN token_caches t ON t.id = c.principal_id`),
    );
    expect(stored.length).toBeGreaterThan(5000);
    for (const secret of [...client.browser.cookies.values(), 'RefreshToken', 'eyJhbGci'])
      expect(stored).not.toContain(secret);
  });
});

test('a new signing key is picked up without a restart', async () => {
  keyturn.sandbox.signer.rollOver();
  expect(await rolesOf(await keyturn.signIn(VIEWER))).toEqual(['viewer']);
});
