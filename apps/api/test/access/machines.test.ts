import { decodeJwt, SignJWT, UnsecuredJWT } from 'jose';
import { beforeAll, describe, expect, test } from 'vitest';
import { statusOf } from '../../../../testing/client.ts';
import { createProject, secretPath, uniqueName } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';
import { newcomer, rolesOf } from '../support/people.ts';

const keyturn = useKeyturn();
let project;

beforeAll(async () => {
  project = await createProject(keyturn);
  for (const environment of ['dev', 'prod'])
    await keyturn.admin.put(secretPath(project, 'KEY', environment), { value: environment });
});

async function createMachine(role = 'developer') {
  const machine = await keyturn.admin.post('/access/machines', { name: uniqueName('machine') });
  await keyturn.admin.post('/access/assignments', { principal_id: machine.id, role });
  return machine;
}

describe('an API token', () => {
  test('is shown once, acts as its machine, and stops when revoked', async () => {
    const machine = await createMachine();
    const { id, token } = await keyturn.admin.post(`/access/machines/${machine.id}/tokens`, {
      name: 'deploy',
    });
    const client = keyturn.withToken(token);
    expect((await client.get(secretPath(project, 'KEY'))).value).toBe('prod');

    const { tokens } = await keyturn.admin.get(`/access/principals/${machine.id}`);
    expect(tokens).toMatchObject([{ id, name: 'deploy', last_used_at: expect.any(String) }]);
    expect(
      JSON.stringify([
        tokens,
        await keyturn.sql("SELECT c::text, encode(digest, 'escape') FROM credentials c"),
      ]),
    ).not.toContain(token.slice(-43));

    const colleague = await newcomer(keyturn, ['operator']);
    expect((await colleague.refused('DELETE', `/tokens/${id}`)).status).toBe(403);
    await keyturn.admin.delete(`/tokens/${id}`);
    expect(await statusOf(client)).toBe(401);
  });

  test('stops when it expires', async () => {
    const { id, token } = await keyturn.admin.post('/tokens', { name: 'old' });
    await keyturn.sql('UPDATE credentials SET expires_at = now() WHERE id = $1', [id]);
    expect(await statusOf(keyturn.withToken(token))).toBe(401);
  });

  test('that is scoped can do that and nothing else, and neither can a JWT minted with it', async () => {
    const limit = { permissions: ['secrets:read'], project: project.slug, environment: 'dev' };
    const scoped = keyturn.withToken(
      (await keyturn.admin.post('/tokens', { name: 'scoped', ...limit })).token,
    );
    for (const client of [scoped, keyturn.withToken((await scoped.post('/tokens/jwt')).token)]) {
      const paths = [
        secretPath(project, 'KEY', 'dev'),
        secretPath(project, 'KEY'),
        '/projects',
        '/auth/sessions',
        '/installation/organizations',
      ];
      expect(await Promise.all(paths.map((path) => statusOf(client, path)))).toEqual([
        200, 403, 403, 403, 403,
      ]);
    }
  });

  test('cannot make another that would outlive it', async () => {
    const client = keyturn.withToken((await keyturn.admin.post('/tokens', { name: 'parent' })).token);
    expect((await client.refused('POST', '/tokens', { name: 'child' })).code).toBe('session_required');
  });

  test("is not made in a person's name by someone else", async () => {
    const { id } = await newcomer(keyturn);
    expect(
      (await keyturn.admin.refused('POST', `/access/machines/${id}/tokens`, { name: 'theirs' })).status,
    ).toBe(404);
  });
});

describe("a person's short JWT", () => {
  test('acts as them until they sign out, and cannot extend itself', async () => {
    const person = await newcomer(keyturn, ['viewer']);
    const { token, expires_at } = await person.post('/tokens/jwt', { expires_in_minutes: 5 });
    const client = keyturn.withToken(token);
    expect(await rolesOf(client)).toEqual(['viewer']);
    expect((await client.post('/tokens/jwt', { expires_in_minutes: 60 })).expires_at).toBe(expires_at);
    await person.post('/auth/logout');
    expect(await statusOf(client)).toBe(401);
  });

  test('is refused when unsigned or signed with another key', async () => {
    const claims = decodeJwt((await keyturn.admin.post('/tokens/jwt')).token);
    const resigned = await new SignJWT(claims).setProtectedHeader({ alg: 'HS256' }).sign(Buffer.alloc(32));
    for (const token of [resigned, new UnsecuredJWT(claims).encode()])
      expect(await statusOf(keyturn.withToken(token))).toBe(401);
  });
});

describe('secretless login', () => {
  const login = (token, organization = 'contoso') =>
    keyturn.anonymous.request('POST', '/auth/federated/login', { organization, token });
  const mint = (subject, options) =>
    keyturn.sandbox.cluster.mint(subject, { audience: 'keyturn', ...options });
  async function federate(changes = {}) {
    const trusted = {
      issuer: keyturn.sandbox.cluster.url,
      audience: 'keyturn',
      subject: `system:serviceaccount:ci:${uniqueName('job')}`,
      ...changes,
    };
    return keyturn.admin.post(`/access/machines/${(await createMachine()).id}/federations`, trusted);
  }

  test("trades a service account's token for a short JWT, which ends with the federation", async () => {
    const { id, subject } = await federate();
    const { body } = await login(await mint(subject));
    expect(Date.parse(body.expires_at)).toBeLessThanOrEqual(Date.now() + 15 * 60_000);
    const client = keyturn.withToken(body.token);
    expect((await client.get(secretPath(project, 'KEY'))).value).toBe('prod');
    await keyturn.admin.delete(`/access/federations/${id}`);
    expect(await statusOf(client)).toBe(401);
  });

  test('needs the exact issuer, audience and subject, a true signature and a time in date', async () => {
    const { subject, issuer } = await federate();
    const claims = { iss: issuer, sub: subject, aud: 'keyturn' };
    const { cluster, signer } = keyturn.sandbox;
    const spoiled = [
      [await mint(subject.toUpperCase()), subject.toUpperCase()],
      [await mint(subject, { audience: 'vault' }), '"vault"'],
      [await cluster.signer.sign({ ...claims, iss: issuer.slice(0, -1) }), 'No machine'],
      [await mint(subject, { lifetimeSeconds: -120 }), '"exp"'],
      [await cluster.signer.sign({ ...claims, exp: undefined }), '"exp"'],
      [await signer.sign(claims), 'does not publish'],
      [new UnsecuredJWT(claims).encode(), '"alg"'],
      ['not a token', 'not a JWT'],
    ];
    for (const [token, reason] of spoiled)
      expect((await login(token)).body).toMatchObject({
        status: 401,
        detail: expect.stringContaining(reason),
      });
    expect((await login(await mint(subject), 'fabrikam')).status).toBe(401);
  });

  test('uses the keys that it was given for an issuer that it cannot reach', async () => {
    const { signer } = keyturn.sandbox.cluster;
    const issuer = 'https://kubernetes.default.svc.cluster.local';
    const { subject } = await federate({ issuer, jwks: { keys: signer.publicKeys() } });
    expect((await login(await signer.sign({ iss: issuer, sub: subject, aud: 'keyturn' }))).status).toBe(200);
  });

  test('fetches keys through the outbound guard', async () => {
    const { subject } = await federate();
    await keyturn.restart({ KEYTURN_OUTBOUND_ALLOW: '' });
    expect((await login(await mint(subject))).body.code).toBe('address_not_allowed');
  });
});
