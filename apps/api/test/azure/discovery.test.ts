import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { addApplication, assignRole, IDS, stableId } from '@keyturn/sandbox';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { directoryEntry, misconfigure, putVaultSecret, vaultNamed } from '../support/azure.ts';
import { createProject, secretPath } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();
const names = (list) => list.map(({ name }) => name);

describe('the summary', () => {
  const SUMMARY = '/azure/user-permissions-summary';
  const namesIn = (summary) => [summary.subscriptions, summary.key_vaults, summary.sql_servers].map(names);

  test('shows each person what their own Azure roles allow', async () => {
    expect(namesIn(await keyturn.admin.get(SUMMARY))).toEqual([
      ['Contoso Development', 'Contoso Production'],
      ['kv-contoso-dev', 'kv-contoso-prod'],
      ['sql-contoso-dev', 'sql-contoso-prod'],
    ]);
    const viewer = await keyturn.signIn('viewer@contoso.example');
    expect(namesIn(await viewer.get(SUMMARY))).toEqual([
      ['Contoso Development'],
      ['kv-contoso-dev'],
      ['sql-contoso-dev'],
    ]);
  });

  test('tells someone with no Azure role which one they need', async () => {
    expect(await (await keyturn.signIn('noreader@contoso.example')).get(SUMMARY)).toMatchObject({
      subscriptions: [],
      findings: [{ code: 'no_subscriptions', fix: expect.stringContaining('--role Reader') }],
    });
  });

  test('turns a forbidden subscription into a finding and spares the rest', async () => {
    keyturn.sandbox.faults.add({ path: `${IDS.production}/providers/Microsoft.KeyVault`, status: 403 });
    const summary = await keyturn.admin.get(SUMMARY);
    expect(namesIn(summary)[1]).toEqual(['kv-contoso-dev']);
    expect(summary.findings).toMatchObject([
      {
        message: expect.stringContaining('Contoso Production'),
        fix: expect.stringContaining(IDS.production),
      },
    ]);
  });

  test('waits as long as Retry-After says', async () => {
    const { faults } = keyturn.sandbox;
    const path = `${IDS.production}/providers/Microsoft.Sql`;
    const calledAt = [];
    const take = faults.take.bind(faults);
    const spy = vi.spyOn(faults, 'take').mockImplementation((method, url) => {
      if (url.includes(path)) calledAt.push(performance.now());
      return take(method, url);
    });
    onTestFinished(() => spy.mockRestore());
    faults.add({ path, status: 429 });
    expect(await keyturn.admin.get(SUMMARY)).toMatchObject({ sql_servers: { length: 2 }, findings: [] });
    expect(calledAt[1] - calledAt[0]).toBeGreaterThan(950);
  });

  test('reads every page of many subscriptions, some at a time', async () => {
    const { world, behaviour } = keyturn.sandbox;
    misconfigure(behaviour, { armPageSize: 7, armLatencyMs: 50 });
    const calls = { open: 0, most: 0 };
    const count = ({ request, response }) => {
      if (!request.url.includes('/providers/')) return;
      calls.most = Math.max(calls.most, ++calls.open);
      response.on('finish', () => calls.open--);
    };
    subscribe('http.server.request.start', count);
    onTestFinished(() => void unsubscribe('http.server.request.start', count));
    for (let index = 0; index < 30; index++) {
      const id = stableId(`subscription ${index}`);
      world.subscriptions.push({ id, tenantId: IDS.contoso, displayName: `Team ${index}` });
      world.sqlServers.push({
        name: `sql-${index}`,
        subscriptionId: id,
        resourceGroup: 'rg',
        location: 'westeurope',
      });
      assignRole(world, stableId('guest@contoso.example'), 'Reader', `/subscriptions/${id}`);
    }
    const summary = await (await keyturn.signIn('guest@contoso.example')).get(SUMMARY);
    expect(summary).toMatchObject({
      subscriptions: { length: 30 },
      sql_servers: { length: 30 },
      findings: [],
    });
    expect(calls.most).toBeGreaterThan(1);
    expect(calls.most).toBeLessThanOrEqual(24);
  });
});

describe('a vault', () => {
  let vault_url;
  const listing = (path, more = {}) =>
    `/azure/vault-secrets${path}?${new URLSearchParams({ vault_url, ...more })}`;
  const reveal = (client, body) =>
    client.request('POST', '/azure/vault-secrets/reveal', { vault_url, ...body });

  beforeAll(() => {
    vault_url = keyturn.sandbox.urls.vaults['kv-contoso-prod'];
    const vault = vaultNamed(keyturn, 'kv-contoso-prod');
    putVaultSecret(vault, 'db-url', ['old-value', 'new-value']);
    putVaultSecret(vault, 'Api--Key', ['api-value']);
    putVaultSecret(vault, 'retired', ['retired-value'], { enabled: false });
    for (let index = 0; index < 30; index++) putVaultSecret(vault, `filler-${index}`, ['x']);
  });

  test('lists its secrets and versions, and reveals one on the record', async () => {
    const { admin } = keyturn;
    const secrets = await admin.get(listing(''));
    const versions = await admin.get(listing('/versions', { name: 'db-url' }));
    expect(secrets.data).toHaveLength(33);
    expect(JSON.stringify([secrets, versions])).not.toContain('-value');

    expect((await reveal(admin, { name: 'db-url' })).body.value).toBe('new-value');
    const { version } = versions.data[1];
    expect((await reveal(admin, { name: 'db-url', version })).body.value).toBe('old-value');
    expect((await admin.get('/audit-logs')).data[0]).toMatchObject({
      action: 'vault_secret.revealed',
      details: { version },
    });
  });

  test('needs both the role in Azure and the permission in Keyturn', async () => {
    const operator = await keyturn.signIn('operator@contoso.example');
    expect(await operator.refused('GET', listing(''))).toMatchObject({
      code: 'vault_role_missing',
      fix: expect.stringContaining(`${stableId('operator@contoso.example')} --role 'Key Vault Secrets User'`),
    });
    assignRole(
      keyturn.sandbox.world,
      stableId('viewer@contoso.example'),
      'Key Vault Secrets User',
      `/subscriptions/${IDS.production}`,
    );
    const viewer = await keyturn.signIn('viewer@contoso.example');
    expect((await viewer.get(listing(''))).data).toHaveLength(33);
    expect((await reveal(viewer, { name: 'db-url' })).body.code).toBe('permission_denied');
  });

  test("gets the person's token only if it is a vault of this cloud", async () => {
    const refusal = await keyturn.admin.refused(
      'GET',
      listing('', { vault_url: keyturn.sandbox.urls.graph }),
    );
    expect(refusal.code).toBe('foreign_host');
  });

  test('imports chosen secrets, and what cannot be imported spares the rest', async () => {
    const { admin } = keyturn;
    const project = await createProject(keyturn);
    await admin.put(secretPath(project, 'KEPT'), { value: 'mine' });
    const path = `/projects/${project.slug}/environments/prod/vault-imports`;
    const secrets = [
      { name: 'db-url' },
      { name: 'retired' },
      { name: 'Api--Key' },
      { name: 'absent' },
      { name: 'filler-1', key: 'KEPT' },
    ];
    const valueOf = async (key) => (await admin.get(secretPath(project, key))).value;

    expect(await admin.post(path, { vault_url, secrets })).toMatchObject({
      imported: [{ key: 'DB_URL' }, { key: 'API__KEY' }],
      findings: [{ code: 'vault_secret_disabled' }, { code: 'azure_not_found' }, { code: 'secret_exists' }],
    });
    expect([await valueOf('DB_URL'), await valueOf('KEPT')]).toEqual(['new-value', 'mine']);
    await admin.post(path, { vault_url, secrets: secrets.slice(-1), overwrite: true });
    expect(await valueOf('KEPT')).toBe('x');
    const colliding = [{ name: 'db-url' }, { name: 'DB-URL' }];
    expect((await admin.refused('POST', path, { vault_url, secrets: colliding })).detail).toContain('DB_URL');
  });
});

describe('app registrations', () => {
  const PATH = '/azure/applications';

  test('are listed as the person, from all pages', async () => {
    const { world } = keyturn.sandbox;
    for (let index = 0; index < 1000; index++)
      addApplication(world, { tenantId: IDS.contoso, displayName: 'many' });
    const { data, authority, findings } = await keyturn.admin.get(PATH);
    world.applications.splice(-1000);
    expect({ authority, findings }).toEqual({ authority: 'delegated', findings: [] });
    expect(names(data).filter((name) => name === 'many')).toHaveLength(1000);
  });

  test('fall back to the application permission for those allowed, in their own tenant, and say so', async () => {
    for (const principal of keyturn.sandbox.world.servicePrincipals.filter(
      ({ appId }) => appId === IDS.signInClient,
    )) {
      misconfigure(principal, ({ delegatedPermissions }) => delegatedPermissions.graph.pop());
    }
    await keyturn.admin.post('/installation/organizations', { slug: 'fabrikam', tenant_id: IDS.fabrikam });

    const listed = await (await keyturn.signIn('admin@fabrikam.example')).get(PATH);
    expect(listed).toMatchObject({
      authority: 'application',
      findings: [{ code: 'application_permission_used' }],
    });
    expect(names(listed.data)).toEqual(['fabrikam-management']);
    const viewer = await keyturn.signIn('viewer@contoso.example');
    expect((await viewer.refused('GET', PATH)).code).toBe('graph_permission_missing');
  });

  test('do not fall back past a revoked grant', async () => {
    const operator = await keyturn.signIn('operator@contoso.example');
    expect(directoryEntry(keyturn, IDS.signInClient).principal.applicationPermissions.graph).toContain(
      'Application.Read.All',
    );
    misconfigure(
      keyturn.sandbox.world.users.find(({ mail }) => mail === 'operator@contoso.example'),
      { grantsValidFrom: Date.now() + 1 },
    );
    expect((await operator.refused('GET', PATH)).code).toBe('grant_revoked');
  });
});
