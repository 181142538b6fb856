import { addVaultCertificate } from '@keyturn/sandbox';
import { beforeAll, describe, expect, test } from 'vitest';
import { issueCertificate, openssl } from '../../../../testing/certificates.ts';
import { identityOf } from '../../../../testing/sandbox.ts';
import { misconfigure, putVaultSecret, vaultNamed } from '../support/azure.ts';
import {
  addVaultIntegration,
  createProject,
  createRotation,
  secretPath,
  uniqueName,
} from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';
import { newcomer } from '../support/people.ts';
import { createSync } from '../support/rotations.ts';

const keyturn = useKeyturn();
const issuer = issueCertificate('Issuer', { isCa: true });
let project, integration, vault, imports;

const newSite = (options, name = `${uniqueName('site')}.example`) => ({
  name,
  ...issueCertificate(name, { issuer, ...options }),
});
const pathOf = ({ id }, action = '') => `/imported-certificates/${id}${action}`;
const valueOf = async (key) => (await keyturn.admin.get(secretPath(project, key))).value;
const exportTo = (secret_name, { id } = integration) => ({ integration_id: id, secret_name });
const exported = async (name) => (await keyturn.sandbox.state()).vaults['kv-contoso-prod'][name];
const secretsCalled = (prefix) => ({
  environment: 'prod',
  certificate_secret: `${prefix}_CRT`,
  private_key_secret: `${prefix}_KEY`,
});
const noticesAbout = (text) =>
  keyturn.sql("SELECT FROM notices WHERE strpos(content ->> 'title', $1) > 0", [text]);
const moveToOtherVault = ({ id }) =>
  keyturn.admin.request('PATCH', `/integrations/${id}`, {
    settings: {
      vault_url: keyturn.sandbox.urls.vaults['kv-contoso-dev'],
      ...identityOf(keyturn.sandbox.apps.vaultWriter),
    },
  });

beforeAll(async () => {
  project = await createProject(keyturn);
  integration = await addVaultIntegration(keyturn, project);
  vault = vaultNamed(keyturn, 'kv-contoso-prod');
  imports = `/projects/${project.slug}/imported-certificates`;
});

describe('a certificate from a file', () => {
  test('is watched, delivered, and replaced by its successor', async () => {
    const { admin } = keyturn;
    const site = newSite({ days: 10 });
    const body = { file: site.pfx('hunter2').toString('base64'), password: 'hunter2' };
    const imported = await admin.post(imports, {
      ...body,
      export_to: exportTo('shop-tls'),
      deliver_to: secretsCalled('SHOP'),
    });
    expect(imported).toMatchObject({
      names: [site.name],
      issuer: 'Issuer',
      has_private_key: true,
      key_vault: null,
    });
    expect((await admin.refused('POST', imports, { file: site.cert })).code).toBe('certificate_exists');
    expect([await valueOf('SHOP_CRT'), await valueOf('SHOP_KEY')]).toEqual([
      site.cert + site.chain,
      site.key,
    ]);
    await createSync(keyturn, project, 'SHOP_KEY', {
      type: 'key_vault',
      integration_id: integration.id,
      options: {},
    });
    await expect.poll(() => exported('shop-tls')).toBe(site.pem);

    await keyturn.sweep('certificates');
    await keyturn.sweep('secret warnings');
    expect([await noticesAbout(`${site.name} expires in 10 days`), await noticesAbout('SHOP_')]).toEqual([
      [{}],
      [],
    ]);
    expect((await admin.get('/overview')).expiries).toMatchObject([
      { kind: 'imported_certificate', name: site.name, renews_at: null },
    ]);
    const found = async (query) =>
      (await admin.get(`/imported-certificates?search=${site.name}&${query}`)).data;
    expect([await found('expires_within_days=30'), await found('expires_within_days=5')]).toMatchObject([
      [{ id: imported.id }],
      [],
    ]);
    expect((await admin.get(`/projects/${project.slug}/certificates`)).data).toEqual([]);

    const successor = newSite({}, site.name);
    const replace = (sent) => admin.request('POST', pathOf(imported, '/replace'), sent);
    expect((await replace({ file: successor.cert + successor.chain })).body.code).toBe(
      'certificate_key_missing',
    );
    expect((await replace({ file: successor.pem })).body.version).toBe(2);
    expect((await replace({ file: successor.pem })).body.version).toBe(2);
    await expect
      .poll(async () => [await exported('shop-tls'), await exported('SHOP-KEY')], { timeout: 10_000 })
      .toEqual([successor.pem, successor.key]);

    const sameKey = newSite({ key: successor.key, days: 200 }, site.name);
    await replace({ file: sameKey.cert, chain_file: sameKey.chain });
    expect(await admin.post(pathOf(imported, '/reveal'))).toEqual({
      certificate: sameKey.cert,
      authority_certificate: issuer.cert,
      private_key: successor.key,
    });
    const visible = [
      await admin.get(pathOf(imported)),
      await keyturn.sql('SELECT * FROM audit_events'),
      await keyturn.sql("SELECT *, encode(sealed_private_key, 'escape') FROM certificates"),
      keyturn.logs,
    ];
    expect(JSON.stringify(visible)).not.toMatch(/PRIVATE KEY|hunter2/);
  });

  test('is replaced by an unlikely successor only with force', async () => {
    const site = newSite();
    const replace = pathOf(await keyturn.admin.post(imports, { file: site.pem }), '/replace');
    const refusalOf = async (file) => (await keyturn.admin.refused('POST', replace, { file })).detail;
    expect(await refusalOf(newSite({ days: 100 }).pem)).toContain(`not valid for ${site.name}`);
    expect(await refusalOf(newSite({ days: 5 }, site.name).pem)).toContain('expires before');
    expect(await refusalOf(site.key + site.cert)).toContain('without a chain');
    const withoutSan = openssl(`req -new -x509 -key key -days 100 -subj /CN=${site.name}`.split(' '), {
      key: site.key,
    });
    expect(await refusalOf(withoutSan)).toContain(`not valid for ${site.name}`);
    expect(
      await keyturn.admin.post(replace, { file: newSite({}, 'b.example').pem, force: true }),
    ).toMatchObject({ common_name: 'b.example' });
  });

  test('owns its secrets, follows their renaming, and leaves them when it is deleted', async () => {
    const { admin } = keyturn;
    const site = newSite();
    const imported = await admin.post(imports, { file: site.pem, deliver_to: secretsCalled('OWN') });
    expect((await admin.refused('PUT', secretPath(project, 'OWN_KEY'), { value: 'x' })).code).toBe(
      'secret_owned',
    );
    expect(
      (await admin.refused('POST', imports, { file: newSite().pem, deliver_to: secretsCalled('OWN') })).code,
    ).toBe('secret_owned');
    expect(
      (await admin.refused('POST', imports, { file: newSite().cert, deliver_to: secretsCalled('NONE') }))
        .detail,
    ).toContain('does not have');

    await admin.post(`${secretPath(project, 'OWN_KEY')}/move`, { key: 'RENAMED' });
    expect(
      (await admin.refused('POST', `${secretPath(project, 'RENAMED')}/move`, { environment: 'dev' })).code,
    ).toBe('secret_owned');
    const successor = newSite({ days: 100 }, site.name);
    await admin.post(pathOf(imported, '/replace'), { file: successor.pem });
    await admin.delete(pathOf(imported));
    expect(await valueOf('RENAMED')).toBe(successor.key);
    await admin.put(secretPath(project, 'RENAMED'), { value: 'free again' });
  });

  test('never shares a secret with a rotation', async () => {
    const { admin } = keyturn;
    const { config } = await createRotation(keyturn);
    const { environment, secret_key, source } = config;
    const importTo = (certificate_secret) =>
      admin.request('POST', `/projects/${config.project}/imported-certificates`, {
        file: newSite().cert,
        deliver_to: { environment, certificate_secret },
      });
    expect((await importTo(secret_key)).body.code).toBe('secret_owned');
    await importTo('TAKEN');
    const rotation = {
      name: 'second',
      project: config.project,
      environment,
      secret_key: 'TAKEN',
      source: {
        type: source.type,
        integration_id: source.integration_id,
        options: { application_id: source.options.application_id },
      },
    };
    expect((await admin.refused('POST', '/rotation/configs', rotation)).code).toBe('secret_owned');
  });

  test('is delivered only by those who may read its key and write the secrets', async () => {
    const imported = await keyturn.admin.post(imports, { file: newSite().pem });
    for (const [permission, changes, missing] of [
      ['secrets:write', { deliver_to: secretsCalled('NO') }, 'certificates:issue'],
      ['secrets:write', { export_to: exportTo('no') }, 'certificates:issue'],
      ['certificates:issue', { deliver_to: secretsCalled('NO') }, 'secrets:write'],
    ]) {
      const { token } = await keyturn.admin.post('/tokens', {
        name: uniqueName('token'),
        permissions: ['certificates:write', permission],
      });
      expect((await keyturn.withToken(token).refused('PATCH', pathOf(imported), changes)).detail).toContain(
        missing,
      );
    }
  });
});

describe('a Key Vault certificate', () => {
  const add = (site, secret, name = uniqueName('cert')) => {
    addVaultCertificate(vault, name, { ...site, secret });
    return name;
  };
  const from = (name, with_private_key = true, { id } = integration) => ({
    key_vault: { integration_id: id, name, with_private_key },
  });
  const checkAll = async () => {
    await keyturn.sql('UPDATE certificates SET refresh_at = now() WHERE refresh_at IS NOT NULL');
    await keyturn.sweep('certificates');
  };

  test.each([
    ['PFX', (site) => site.pfx(''), (site) => site.pfx('', '-nokeys')],
    ['PEM', (site) => site.pem, (site) => site.cert + site.chain],
  ])(
    'as %s is followed to each new version, while its key is exportable',
    async (form, exportable, keyless) => {
      const { admin } = keyturn;
      const [first, second, third] = [newSite(), newSite(), newSite()];
      const name = add(first, exportable(first));
      const imported = await admin.post(imports, {
        ...from(name.toUpperCase()),
        deliver_to: secretsCalled(form),
      });
      expect(imported).toMatchObject({ certificate: first.cert, chain: first.chain, key_vault: { name } });

      add(second, exportable(second), name);
      await checkAll();
      await expect.poll(() => valueOf(`${form}_KEY`), { timeout: 10_000 }).toBe(second.key);

      add(third, keyless(third), name);
      expect(await admin.post(pathOf(imported, '/refresh'))).toMatchObject({
        version: 2,
        key_vault: { finding: { code: 'certificate_key_missing' } },
      });
      await admin.delete(pathOf(imported));
      expect((await admin.refused('POST', imports, from(name))).detail).toContain('not exportable');
      expect(await admin.post(imports, from(name, false))).toMatchObject({
        certificate: third.cert,
        has_private_key: false,
      });
    },
  );

  test('gives its key only to those who can read it in Azure themselves', async () => {
    const { admin } = keyturn;
    const operator = await newcomer(keyturn, ['operator']);
    const site = newSite();
    const name = add(site, site.pem);
    const codeOf = async (...request) => (await operator.refused(...request)).code;
    expect(await codeOf('POST', imports, from(name))).toBe('certificate_key_restricted');
    const watched = await operator.post(imports, from(name, false));
    add(newSite(), undefined, name);
    await operator.post(pathOf(watched, '/refresh'));
    expect((await operator.post(pathOf(watched, '/reveal'))).private_key).toBeNull();
    await operator.delete(pathOf(watched));

    const second = await addVaultIntegration(keyturn, project);
    const imported = await admin.post(imports, { ...from(name), export_to: exportTo('copy', second) });
    expect([
      await codeOf('POST', pathOf(imported, '/reveal')),
      await codeOf('PATCH', pathOf(imported), { deliver_to: secretsCalled('LEAK') }),
      await codeOf('PATCH', pathOf(imported), { export_to: exportTo('leak') }),
      (await moveToOtherVault(second)).body.code,
    ]).toEqual(Array(4).fill('certificate_key_restricted'));
    expect((await admin.post(pathOf(imported, '/reveal'))).private_key).toContain('PRIVATE KEY');
  });

  test('keeps its version, and says why, when its source is disabled, deleted or another Key Vault', async () => {
    const { admin } = keyturn;
    const own = await addVaultIntegration(keyturn, project);
    const site = newSite({ days: 20 });
    const name = add(site, site.pem);
    const imported = await admin.post(imports, from(name, true, own));
    await admin.post(`/integrations/${own.id}/sync`);
    await keyturn.sweep('inventory warnings');
    await keyturn.sweep('certificates');
    expect(await noticesAbout('expires in 20 days')).toHaveLength(1);
    const { expiries } = await admin.get('/overview');
    expect(expiries.filter(({ expires_at }) => expires_at === imported.expires_at)).toMatchObject([
      { id: imported.id },
    ]);

    const secret = vault.secrets.at(-1);
    const check = async () => (await admin.post(pathOf(imported, '/refresh'))).key_vault.finding?.code;
    misconfigure(secret.versions[0].attributes, { enabled: false });
    expect([await check(), await noticesAbout(`${site.name} could not`)]).toEqual([
      'vault_certificate_disabled',
      [],
    ]);
    secret.deletedAt = 1;
    expect([await check(), await noticesAbout(`${site.name} could not`)]).toEqual([
      'vault_certificate_missing',
      [{}],
    ]);
    delete secret.deletedAt;
    secret.versions[0].attributes.enabled = true;
    expect(await check()).toBeUndefined();

    addVaultCertificate(vaultNamed(keyturn, 'kv-contoso-dev'), name, newSite());
    await moveToOtherVault(own);
    expect(await check()).toBe('certificate_source_changed');
    expect(await admin.get(pathOf(imported))).toMatchObject({ version: 1, certificate: site.cert });
    expect((await admin.refused('DELETE', `/integrations/${own.id}`)).code).toBe('integration_in_use');
  });

  test('has its secret and its key marked, and never overwritten', async () => {
    const { admin, sandbox } = keyturn;
    const name = add(newSite());
    putVaultSecret(vault, 'plain', ['text']);
    const keys = `/integrations/${integration.id}/keys`;
    const lists = [
      keys,
      `/integrations/${integration.id}/certificates`,
      `/azure/vault-secrets?vault_url=${sandbox.urls.vaults['kv-contoso-prod']}`,
    ];
    for (const list of lists)
      expect((await admin.get(list)).data).toContainEqual(expect.objectContaining({ name, managed: true }));
    expect((await admin.get(lists[1])).data.map((one) => one.name)).not.toContain('plain');
    expect((await admin.refused('POST', imports, from('plain'))).detail).toContain('only a plain secret');

    vault.keys.at(-1).versions[0].tags = { 'created-by': 'keyturn' };
    expect((await admin.refused('POST', keys, { name })).code).toBe('vault_key_managed');
    expect((await admin.refused('DELETE', `${keys}/${name}`)).code).toBe('vault_key_managed');
    expect(
      (await admin.refused('POST', imports, { file: newSite().pem, export_to: exportTo(name) })).code,
    ).toBe('vault_secret_managed');

    await admin.put(secretPath(project, name, 'dev'), { value: 'text' });
    const target = { type: 'key_vault', integration_id: integration.id, options: {} };
    const { changes } = await admin.post('/environment-syncs/preview', {
      project: project.slug,
      environment: 'dev',
      target,
    });
    expect(changes).toMatchObject([{ action: 'refused', finding: { code: 'vault_secret_managed' } }]);

    // The name becomes a certificate's after the export was set up.
    const site = newSite();
    const imported = await admin.post(imports, { file: site.pem, export_to: exportTo('later') });
    await expect.poll(() => admin.get(pathOf(imported))).toMatchObject({ exported_version: 1 });
    vault.secrets.find((secret) => secret.name === 'later').managed = true;
    await admin.post(pathOf(imported, '/replace'), { file: newSite({ days: 100 }, site.name).pem });
    await expect
      .poll(() => admin.get(pathOf(imported)))
      .toMatchObject({ exported_version: 1, finding: { code: 'vault_secret_managed' } });
    expect(await exported('later')).toBe(site.pem);
  });
});
