import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Browser, IDS, keyCredentialOf } from '@keyturn/sandbox';
import { afterAll, describe, expect, test } from 'vitest';
import { newCertificate } from '../../../../testing/certificates.ts';
import { scratchDirectory } from '../../../../testing/scratch.ts';
import { addVaultIntegration, createProject, secretPath } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';
import {
  addPerson,
  admitFabrikam,
  newcomer,
  rolesOf,
  signInApp,
  signInPrincipal,
} from '../support/people.ts';

const keyturn = useKeyturn();
const ORGANIZATIONS = '/installation/organizations';

describe('operators', () => {
  test('admit a tenant, whose administrator consents by the link', async () => {
    const { servicePrincipals } = keyturn.sandbox.world;
    servicePrincipals.splice(servicePrincipals.indexOf(signInPrincipal(keyturn, IDS.northwind)), 1);
    const founder = addPerson(keyturn, [], { tenantId: IDS.northwind });
    const body = { slug: 'northwind', tenant_id: IDS.northwind, first_admins: [founder.id.toUpperCase()] };
    const { admin_consent_url } = await keyturn.admin.post(ORGANIZATIONS, body);

    expect((await keyturn.signIn(founder.userPrincipalName)).landing.ok).toBe(false);
    expect((await new Browser().visit(admin_consent_url)).url).toBe(`${keyturn.url}/`);
    expect(await rolesOf(await keyturn.signIn(founder.userPrincipalName))).toEqual(['admin']);

    expect((await keyturn.admin.refused('POST', ORGANIZATIONS, { ...body, slug: 'again' })).code).toBe(
      'tenant_taken',
    );
    expect(
      (await keyturn.admin.refused('POST', ORGANIZATIONS, { slug: 'typo', tenant_id: IDS.production })).code,
    ).toBe('tenant_not_found');
  });

  test('are named in the home tenant alone, and the name gives them no role', async () => {
    const operator = await newcomer(keyturn, ['installation-operator']);
    expect(await operator.get('/auth/me')).toMatchObject({ installation_operator: true, permissions: [] });
    const pretender = await newcomer(keyturn, ['admin', 'installation-operator'], {
      tenantId: IDS.northwind,
    });
    expect((await pretender.refused('GET', ORGANIZATIONS)).status).toBe(403);
  });

  test('suspend, resume and remove an organization, and never read its secrets', async () => {
    const { id } = await admitFabrikam(keyturn);
    const theirs = await keyturn.signIn('admin@fabrikam.example');
    const path = secretPath(await createProject(keyturn, theirs), 'KEY');
    await theirs.put(path, { value: 'private' });
    expect((await keyturn.admin.refused('GET', path)).status).toBe(404);

    const setStatus = (status) => keyturn.admin.patch(`${ORGANIZATIONS}/fabrikam`, { status });
    await setStatus('suspended');
    expect((await theirs.refused('GET', path)).code).toBe('organization_suspended');
    expect((await keyturn.signIn('admin@fabrikam.example')).landing.status).toBe(403);
    await setStatus('active');
    expect((await theirs.get(path)).value).toBe('private');
    expect((await theirs.get('/audit-logs')).data.map(({ action }) => action)).toContain(
      'organization.updated',
    );

    expect((await keyturn.admin.refused('DELETE', `${ORGANIZATIONS}/fabrikam`)).code).toBe(
      'organization_active',
    );
    await setStatus('suspended');
    await keyturn.admin.delete(`${ORGANIZATIONS}/fabrikam`);
    expect(await keyturn.sql('SELECT FROM secrets WHERE organization_id = $1', [id])).toEqual([]);
    expect((await keyturn.admin.get('/audit-logs')).data[0]).toMatchObject({
      action: 'organization.removed',
    });
    expect(await keyturn.admin.get('/audit-logs/verify')).toMatchObject({ valid: true });
    expect(
      (await keyturn.admin.refused('PATCH', `${ORGANIZATIONS}/contoso`, { status: 'suspended' })).code,
    ).toBe('home_organization');
  });

  test('cannot remove an organization while an old credential of its own is still to be retired', async () => {
    const { id } = await admitFabrikam(keyturn);
    const [{ id: operation }] = await keyturn.sql(
      `INSERT INTO operations (organization_id, id, kind, subject_id, status, input, steps, claims, due_at)
       VALUES ($1, gen_random_uuid(), 'retire', $1, 'pending', '{}', '[]', 0, now() + interval '7 days') RETURNING id`,
      [id],
    );
    await keyturn.admin.patch(`${ORGANIZATIONS}/fabrikam`, { status: 'suspended' });
    expect((await keyturn.admin.refused('DELETE', `${ORGANIZATIONS}/fabrikam`)).code).toBe(
      'organization_busy',
    );
    await keyturn.sql("UPDATE operations SET status = 'completed' WHERE id = $1", [operation]);
    await keyturn.admin.delete(`${ORGANIZATIONS}/fabrikam`);
  });

  test('grant the managed identity vault by vault', async () => {
    const settings = { auth_method: 'managed_identity', client_id: undefined, client_secret: undefined };
    const { id } = await addVaultIntegration(keyturn, await createProject(keyturn), settings);
    const findings = async () =>
      (await keyturn.admin.post(`/integrations/${id}/test`)).findings.map(({ code }) => code);
    const grant = (vault) =>
      keyturn.admin.patch(`${ORGANIZATIONS}/contoso`, {
        grants: { managed_identity_vaults: [`${keyturn.sandbox.urls.vaults[vault]}/`] },
      });

    await grant('kv-contoso-dev');
    expect(await findings()).toEqual(['not_granted']);
    await grant('kv-contoso-prod');
    expect(await findings()).toEqual([]);
  });
});

describe('settings', () => {
  const folder = scratchDirectory();
  afterAll(() => folder.remove());

  test('name admins and operators by object id or app role, for as long as they do', async () => {
    const [byId, byRole] = [await newcomer(keyturn), await newcomer(keyturn, ['Keyturn.Owner'])];
    await keyturn.restart({
      KEYTURN_ADMINS: `${byId.person.id.toUpperCase()}, keyturn.owner`,
      KEYTURN_OPERATORS: byId.person.id,
    });
    expect(await byId.get('/auth/me')).toMatchObject({ roles: ['admin'], installation_operator: true });
    expect(await byRole.get('/auth/me')).toMatchObject({ roles: ['admin'], installation_operator: false });
    await keyturn.restart();
    expect([await rolesOf(byId), await rolesOf(byRole)]).toEqual([[], []]);
  });

  test('let the sign-in app use a certificate', async () => {
    const certificate = newCertificate();
    signInApp(keyturn).keyCredentials.push(keyCredentialOf(certificate.cert));
    writeFileSync(join(folder.path, 'app.pem'), certificate.pem);
    await keyturn.restart({ ENTRA_CLIENT_SECRET: '', ENTRA_CERTIFICATE_PATH: join(folder.path, 'app.pem') });
    await (await keyturn.signIn('admin@contoso.example')).get('/azure/user-permissions-summary');
  });

  test('let the sign-in app use workload identity', async () => {
    await keyturn.restart({ ENTRA_CLIENT_SECRET: '', ENTRA_AUTH_METHOD: 'workload_identity' });
    expect((await keyturn.signIn('admin@contoso.example')).landing.ok).toBe(false);
    signInApp(keyturn).federatedCredentials.push(
      ...keyturn.sandbox.world.managedIdentities[0].federatedCredentials,
    );
    await (await keyturn.signIn('admin@contoso.example')).get('/azure/user-permissions-summary');
  });

  test('make the cookie Secure, and add HSTS, off localhost', async () => {
    await keyturn.restart({ ENTRA_REDIRECT_URI: 'https://keyturn.example/api/v1/auth/sso/entra/callback' });
    const { headers } = await keyturn.anonymous.request('GET', '/auth/sso/entra/login');
    expect(headers.get('set-cookie')).toMatch(/^__Host-.*; Secure/);
    expect(headers.get('strict-transport-security')).toContain('max-age');
    expect(headers.get('content-security-policy')).toMatch(/default-src 'none';script-src 'self';/);
  });
});

describe('rate limits', () => {
  const wrongTokenFrom = (address) =>
    keyturn.withToken('wrong').request('GET', '/auth/me', undefined, { 'x-forwarded-for': address });
  const statuses = async (addresses) => {
    const seen = [];
    for (const address of addresses) seen.push((await wrongTokenFrom(address)).status);
    return seen;
  };

  test('count each caller alone, and say when to come back', async () => {
    await keyturn.restart({ KEYTURN_API_RATE_LIMIT: '2' });
    const colleague = await keyturn.signIn('viewer@contoso.example');
    const answers = await Promise.all(
      Array.from({ length: 40 }, () => keyturn.admin.request('GET', '/auth/me')),
    );
    const refused = answers.find(({ status }) => status === 429);
    expect([refused.body.code, refused.headers.get('retry-after')]).toEqual(['rate_limited', '1']);
    await colleague.get('/auth/me');
  });

  test('ignore a forwarded address unless a trusted proxy sent it, and spare good tokens and probes', async () => {
    await keyturn.restart({ KEYTURN_ANONYMOUS_RATE_LIMIT: '2' });
    expect(await statuses(['192.0.2.1', '192.0.2.2', '192.0.2.3'])).toEqual([401, 401, 429]);
    expect((await keyturn.anonymous.request('GET', '/auth/sso/entra/login')).status).toBe(429);
    await keyturn.admin.get('/auth/me');
    await keyturn.anonymous.get('/health');

    await keyturn.restart({ KEYTURN_ANONYMOUS_RATE_LIMIT: '2', KEYTURN_TRUSTED_PROXIES: '127.0.0.0/8' });
    const spoofing = ['198.51.100.1, 192.0.2.1', '198.51.100.2, 192.0.2.1', '198.51.100.3, 192.0.2.1'];
    expect(await statuses([...spoofing, '192.0.2.2'])).toEqual([401, 401, 429, 401]);
    expect(await statuses(['2001:db8::1', '2001:db8::2', '2001:db8::3'])).toEqual([401, 401, 429]);
  });
});
