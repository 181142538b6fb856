import { createPrivateKey, createPublicKey, hash, verify, X509Certificate } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { newPrivateKey, openssl } from '../../../../testing/certificates.ts';
import { identityOf } from '../../../../testing/sandbox.ts';
import { misconfigure, vaultNamed } from '../support/azure.ts';
import { addVaultIntegration, createProject, uniqueName, secretPath } from '../support/fixtures.ts';
import { createSync } from '../support/rotations.ts';
import { useKeyturn } from '../support/keyturn.ts';
import { newcomer } from '../support/people.ts';

const keyturn = useKeyturn();
let project, premium, standard, authority;

const createAuthority = (fields) =>
  keyturn.admin.post(`/projects/${project.slug}/authorities`, {
    name: uniqueName('CA'),
    integration_id: premium.id,
    ...fields,
  });
const issue = (body, by = authority) => keyturn.admin.post(`/authorities/${by.id}/certificates`, body);
const refusedIssue = (body) =>
  keyturn.admin.refused('POST', `/authorities/${authority.id}/certificates`, body);
const requestWith = (key, ...options) =>
  openssl(['req', '-new', '-key', 'key', '-subj', '/O=Contoso/CN=api.contoso.example', ...options], { key });
const verifyChain = (root, leaf, ...options) =>
  openssl(['verify', '-x509_strict', '-check_ss_sig', '-CAfile', 'root', ...options, 'leaf'], { root, leaf });

beforeAll(async () => {
  project = await createProject(keyturn);
  premium = await addVaultIntegration(keyturn, project);
  standard = await addVaultIntegration(keyturn, project, {
    vault_url: keyturn.sandbox.urls.vaults['kv-contoso-dev'],
  });
  authority = await createAuthority();
});

describe('keys', () => {
  test.each([
    ['RSA-HSM', 'RSA-2048', 'RS256', () => premium],
    ['EC-HSM', 'EC-P384', 'ES384', () => premium],
    ['EC', 'EC-P256', 'ES256', () => standard],
  ])('a %s key is created, read, signs, verifies and is deleted', async (type, kind, algorithm, vault) => {
    const { admin } = keyturn;
    const keys = `/integrations/${vault().id}/keys`;
    const { name } = await admin.post(keys, { name: uniqueName('key'), kind });
    const key = await admin.get(`${keys}/${name}`);
    expect(key.type).toBe(type);

    const sha = `sha${algorithm.slice(2)}`;
    const { signature } = await admin.post(`${keys}/${name}/sign`, { algorithm, message: 'héllo' });
    expect(
      verify(
        sha,
        Buffer.from('héllo'),
        { key: key.public_key, dsaEncoding: 'ieee-p1363' },
        Buffer.from(signature, 'base64'),
      ),
    ).toBe(true);
    const verdictOn = (text) =>
      admin.post(`${keys}/${name}/verify`, { algorithm, signature, digest: hash(sha, text, 'base64') });
    expect([await verdictOn('héllo'), await verdictOn('hello')]).toEqual([{ valid: true }, { valid: false }]);
    expect(
      (await admin.refused('POST', `${keys}/${name}/sign`, { algorithm: 'ES512', message: '' })).detail,
    ).toContain('does not work with a key');

    expect((await admin.refused('POST', keys, { name, kind })).code).toBe('key_exists');
    await admin.delete(`${keys}/${name}`);
    expect((await admin.get(keys)).data).not.toContainEqual(expect.objectContaining({ name }));
  });

  test('a demand for an HSM is not met with software', async () => {
    const body = { name: 'hard', protection: 'hsm' };
    expect((await keyturn.admin.refused('POST', `/integrations/${standard.id}/keys`, body)).code).toBe(
      'vault_not_premium',
    );
    expect(
      (
        await keyturn.admin.refused('POST', `/projects/${project.slug}/authorities`, {
          ...body,
          integration_id: standard.id,
        })
      ).code,
    ).toBe('vault_not_premium');
    expect((await keyturn.admin.get(`/projects/${project.slug}/authorities`)).data).toEqual([authority]);
  });

  test("an authority's key signs nothing else, and someone else's key is not deleted", async () => {
    const { admin } = keyturn;
    const keys = `/integrations/${premium.id}/keys`;
    await admin.post(keys, { name: 'theirs' });
    delete vaultNamed(keyturn, 'kv-contoso-prod').keys.at(-1).versions[0].tags;
    const name = authority.key_name.toUpperCase();
    const refusals = [
      await admin.refused('POST', `${keys}/${name}/sign`, { algorithm: 'ES256', message: 'anything' }),
      await admin.refused('DELETE', `${keys}/${name}`),
      await admin.refused('DELETE', `${keys}/theirs`),
    ];
    expect(new Set(refusals.map(({ code }) => code))).toEqual(new Set(['key_protected']));
  });
});

describe('an authority', () => {
  test.each([
    ['RSA-2048', 'EC-P256'],
    ['EC-P256', 'RSA-2048'],
    ['EC-P384', 'EC-P384'],
  ])('with a %s key issues a %s certificate that OpenSSL accepts', async (kind, key_kind) => {
    const root = await createAuthority({ kind, name: `${kind}, O=Société` });
    const issued = await issue({ key_kind, names: ['*.Contoso.example', '10.0.0.7', 'fd00::7'] }, root);
    const checks = [
      '-purpose',
      'sslserver',
      '-verify_hostname',
      'api.contoso.example',
      '-verify_ip',
      'fd00::7',
    ];
    expect(verifyChain(root.certificate, issued.certificate, ...checks)).toContain('leaf: OK');
    expect(() => verifyChain(authority.certificate, issued.certificate)).toThrow('verification failed');

    const leaf = new X509Certificate(issued.certificate);
    expect(leaf.checkPrivateKey(createPrivateKey(issued.private_key))).toBe(true);
    expect(leaf.checkIP('10.0.0.7')).toBe('10.0.0.7');
    expect(leaf.issuer).toBe(`CN=${kind}\\, O=Société`);
    const shown = [
      await keyturn.sql("SELECT *, encode(sealed_private_key, 'escape') FROM certificates"),
      await keyturn.admin.get(`/certificates/${issued.id}`),
      keyturn.logs,
    ];
    expect(JSON.stringify(shown)).not.toContain('PRIVATE KEY');
  });

  test('issues for an IPv6 address that ends in dotted decimal, from a request or a CSR', async () => {
    const address = '64:ff9b::10.0.0.1';
    const csr = requestWith(newPrivateKey('ec'), '-addext', `subjectAltName=IP:${address}`);
    for (const body of [{ names: [address] }, { csr }])
      expect(new X509Certificate((await issue(body)).certificate).checkIP(address)).toBe(address);
  });

  test("takes a CSR's key and names, but not its wish to be a CA", async () => {
    const key = newPrivateKey();
    const csr = requestWith(
      key,
      '-addext',
      'subjectAltName=DNS:a.example,IP:10.1.1.1',
      '-addext',
      'basicConstraints=CA:TRUE',
      '-newhdr',
    );
    const issued = await issue({
      csr: Buffer.from(`\uFEFF${csr.replaceAll('\n', '\r\n')}`, 'utf16le').toString('base64'),
    });
    const leaf = new X509Certificate(issued.certificate);
    expect(verifyChain(issued.authority_certificate, issued.certificate)).toContain('OK');
    expect([leaf.ca, leaf.subject, leaf.subjectAltName, issued.private_key]).toEqual([
      false,
      'CN=api.contoso.example',
      'DNS:a.example, IP Address:10.1.1.1',
      null,
    ]);

    const renewed = await keyturn.admin.post(`/certificates/${issued.id}/renew`);
    expect(new X509Certificate(renewed.certificate).publicKey.equals(createPublicKey(key))).toBe(true);
    expect(renewed.certificate).not.toBe(issued.certificate);
  });

  test('refuses a CSR that it should not sign, and says why', async () => {
    const key = newPrivateKey('ec');
    const der = requestWith(key, '-outform', 'DER', '-out', 'out');
    const tampered = Buffer.from(der.toString('latin1').replace('api.contoso', 'www.contoso'), 'latin1');
    const codeFor = async (csr) => (await refusedIssue({ csr })).code;
    expect((await issue({ csr: der.toString('base64') })).names).toEqual(['api.contoso.example']);
    expect(await codeFor(tampered.toString('base64'))).toBe('csr_signature_invalid');
    expect(await codeFor(authority.certificate)).toBe('csr_unreadable');
    expect(await codeFor(requestWith(openssl(['genrsa', '1024'])))).toBe('csr_key_unsupported');
    expect(
      (await refusedIssue({ csr: requestWith(key, '-addext', 'subjectAltName=email:a@b.example') })).detail,
    ).toContain('email');
  });

  test('is outlived by none of its certificates, which it warns of, until it is renewed', async () => {
    const brief = await createAuthority({ lifetime_days: 10 });
    const issued = await issue({ common_name: 'brief' }, brief);
    expect(issued).toMatchObject({ expires_at: brief.expires_at, renew_at: null });
    await keyturn.sweep('certificates');
    expect(
      await keyturn.sql(
        "SELECT FROM notices WHERE content ->> 'title' LIKE 'The certificate % expires in 10 days%'",
      ),
    ).toHaveLength(2);

    const renewed = await keyturn.admin.post(`/authorities/${brief.id}/renew`);
    expect(verifyChain(renewed.certificate, issued.certificate)).toContain('OK');
    await keyturn.sweep('certificates');
    await expect.poll(() => keyturn.admin.get(`/certificates/${issued.id}`)).toMatchObject({ version: 2 });
  });

  test('holds on to its vault, and takes its key along when deleted, even if it was never finished', async () => {
    const { admin, sandbox } = keyturn;
    const authorities = `/projects/${project.slug}/authorities`;
    sandbox.faults.add({ path: '/create', status: 500, after_commit: true, times: 3 });
    await admin.refused('POST', authorities, { name: 'A cut-off one', integration_id: standard.id });
    const [cutOff] = (await admin.get(authorities)).data;
    expect(cutOff.status).toBe('incomplete');
    expect((await admin.refused('DELETE', `/integrations/${standard.id}`)).code).toBe('integration_in_use');
    expect((await admin.refused('DELETE', `/authorities/${authority.id}`)).code).toBe('authority_in_use');

    await admin.delete(`/authorities/${cutOff.id}`);
    expect(vaultNamed(keyturn, 'kv-contoso-dev').keys.filter(({ deletedAt }) => !deletedAt)).toEqual([]);
  });
});

describe('a certificate', () => {
  const exported = async (name) => (await keyturn.sandbox.state()).vaults['kv-contoso-dev'][name];
  const pemOf = ({ private_key, certificate, authority_certificate }) =>
    private_key + certificate + authority_certificate;
  const makeDue = async ({ id }) => {
    await keyturn.sql('UPDATE certificates SET renew_at = now() WHERE id = $1', [id]);
    await keyturn.sweep('certificates');
  };

  test('is exported to a vault, and again with a new key when it renews by itself', async () => {
    const { admin, sandbox } = keyturn;
    const export_to = { integration_id: standard.id, secret_name: 'ledger-tls' };
    sandbox.faults.add({ method: 'PUT', path: 'ledger-tls', status: 403 });
    const issued = await issue({ common_name: 'ledger.contoso.example', export_to });
    const current = () => admin.get(`/certificates/${issued.id}`);
    await expect.poll(current).toMatchObject({ exported_version: 1, finding: null });
    expect(await exported('ledger-tls')).toBe(pemOf(issued));

    await makeDue(issued);
    await expect.poll(current).toMatchObject({ version: 2, exported_version: 2 });
    const renewed = await admin.post(`/certificates/${issued.id}/reveal`);
    expect(await exported('ledger-tls')).toBe(pemOf(renewed));
    expect(renewed.private_key).not.toBe(issued.private_key);
    expect(vaultNamed(keyturn, 'kv-contoso-dev').secrets[0].versions.at(-1).contentType).toBe(
      'application/x-pem-file',
    );
    expect((await refusedIssue({ common_name: 'other', export_to })).code).toBe('export_taken');

    await admin.put(secretPath(project, 'KEY'), { value: 'synced' });
    const target = (secret_name) => ({
      type: 'key_vault',
      integration_id: standard.id,
      options: { secret_name },
    });
    await expect(createSync(keyturn, project, 'KEY', target('LEDGER-TLS'))).rejects.toThrow(
      'target_collision',
    );
    await createSync(keyturn, project, 'KEY', target('synced'));
    const onTarget = { common_name: 'other', export_to: { ...export_to, secret_name: 'synced' } };
    expect((await refusedIssue(onTarget)).code).toBe('target_collision');
  });

  test('follows its integration to another vault', async () => {
    const { admin, sandbox } = keyturn;
    const moving = await addVaultIntegration(keyturn, project);
    const export_to = { integration_id: moving.id, secret_name: 'moving-tls' };
    const issued = await issue({ common_name: 'moving.contoso.example', export_to });
    await expect.poll(() => admin.get(`/certificates/${issued.id}`)).toMatchObject({ exported_version: 1 });
    const settings = {
      vault_url: sandbox.urls.vaults['kv-contoso-dev'],
      ...identityOf(sandbox.apps.vaultWriter),
    };
    await admin.patch(`/integrations/${moving.id}`, { settings });
    await expect.poll(() => exported('moving-tls'), { timeout: 15_000 }).toBe(pemOf(issued));
  });

  test('that cannot be renewed says why, on the page and by mail', async () => {
    const issued = await issue({ common_name: 'blocked' });
    misconfigure(vaultNamed(keyturn, 'kv-contoso-prod'), { allowedAddresses: [] });
    await makeDue(issued);
    await expect
      .poll(() => keyturn.admin.get(`/certificates/${issued.id}`))
      .toMatchObject({ version: 1, finding: { code: 'vault_firewall' } });
    expect(
      await keyturn.sql(
        "SELECT FROM notices WHERE content ->> 'title' = 'The certificate blocked could not be renewed'",
      ),
    ).toHaveLength(1);
  });

  test("is exported only by those who may write, and only to the project's own vaults", async () => {
    const body = (vault) => ({ common_name: 'x', export_to: { integration_id: vault.id, secret_name: 'x' } });
    const developer = await newcomer(keyturn, ['developer']);
    expect(
      (await developer.refused('POST', `/authorities/${authority.id}/certificates`, body(premium))).status,
    ).toBe(403);
    expect(
      (await refusedIssue(body(await addVaultIntegration(keyturn, await createProject(keyturn))))).status,
    ).toBe(404);
  });
});
