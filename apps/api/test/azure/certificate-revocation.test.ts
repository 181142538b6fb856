import { randomUUID } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { issueCertificate, newPrivateKey, openssl } from '../../../../testing/certificates.ts';
import { misconfigure, recordRequests, vaultNamed } from '../support/azure.ts';
import { addVaultIntegration, createProject, secretPath, uniqueName } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();
let project, vault, authority;

const createAuthority = (fields) =>
  keyturn.admin.post(`/projects/${project.slug}/authorities`, {
    name: uniqueName('CA'),
    integration_id: vault.id,
    ...fields,
  });
const issue = (fields, by = authority) =>
  keyturn.admin.post(`/authorities/${by.id}/certificates`, { common_name: uniqueName('service'), ...fields });
const act = ({ id }, action, body) => keyturn.admin.post(`/certificates/${id}/${action}`, body);
const statusOf = async ({ id }) =>
  (await keyturn.admin.get(`/projects/${project.slug}/authorities`)).data.find((one) => one.id === id).crl;
const download = async (url) => Buffer.from(await (await fetch(url)).arrayBuffer());
const textOf = async ({ crl }) =>
  openssl(['crl', '-inform', 'DER', '-in', 'crl', '-text', '-noout'], { crl: await download(crl.url) });

/** What OpenSSL says about each certificate, with the list that is published now. */
async function verdictsOn(certificates, { certificate: root, crl: { url } } = authority) {
  const crl = await download(url.replace(/crl$/, 'pem'));
  return certificates.map(({ certificate: leaf }) => {
    try {
      return openssl('verify -x509_strict -crl_check -CAfile root -CRLfile crl leaf'.split(' '), {
        root,
        crl,
        leaf,
      }).trim();
    } catch (error) {
      return /lookup: (.*)/.exec(error.message)[1];
    }
  });
}
const [OK, REVOKED] = ['leaf: OK', 'certificate revoked'];

beforeAll(async () => {
  project = await createProject(keyturn);
  vault = await addVaultIntegration(keyturn, project);
  authority = await createAuthority();
});

test.each(['EC-P256', 'EC-P384', 'RSA-2048'])(
  'OpenSSL refuses what a CA with an %s key has revoked',
  async (kind) => {
    const root = await createAuthority({ kind, name: `${kind}, O=Société` });
    const [revoked, unexplained, kept] = [
      await issue({}, root),
      await issue({}, root),
      await issue({}, root),
    ];
    expect(await verdictsOn([revoked], root)).toEqual([OK]);
    expect(
      openssl(['x509', '-in', 'leaf', '-noout', '-ext', 'crlDistributionPoints'], { leaf: kept.certificate }),
    ).toContain(`URI:${root.crl.url}`);

    await act(unexplained, 'revoke');
    const { crl } = await act(revoked, 'revoke', { reason: 'key_compromise' });
    expect(await verdictsOn([revoked, unexplained, kept], root)).toEqual([REVOKED, REVOKED, OK]);
    expect(crl).toMatchObject({ pending: false, finding: null });
    expect(crl.number).toBeGreaterThan(root.crl.number);
    const text = await textOf(root);
    expect(text).toMatch(new RegExp(`CRL Number: \\s+${crl.number}\\n`));
    expect(text.match(/Reason Code: \s+.*/g)).toEqual([expect.stringContaining('Key Compromise')]);
  },
);

test('a revocation covers earlier versions, stops renewals, and outlives the certificate', async () => {
  const { admin } = keyturn;
  const first = await issue();
  const second = await act(first, 'renew');
  await act(first, 'revoke', { reason: 'superseded' });
  expect((await act(first, 'revoke', { reason: 'cessation_of_operation' })).revoked).toEqual([]);
  expect((await admin.refused('POST', `/certificates/${first.id}/renew`)).code).toBe('certificate_revoked');
  await admin.post(`/authorities/${authority.id}/renew`);
  expect(await admin.get(`/certificates/${first.id}`)).toMatchObject({
    renew_at: null,
    revocation_reason: 'superseded',
  });
  const [{ details }, ...others] = (await admin.get(`/audit-logs?action=certificate.revoked`)).data.filter(
    ({ target }) => target.id === first.id,
  );
  expect([details.reason, new Set(details.serial_numbers), others]).toEqual([
    'superseded',
    new Set([first.serial_number, second.serial_number]),
    [],
  ]);

  await admin.delete(`/certificates/${first.id}`);
  await admin.post(`/authorities/${authority.id}/crl`);
  expect(await verdictsOn([first, second])).toEqual([REVOKED, REVOKED]);
  expect((await admin.get(`/authorities/${authority.id}/revocations`)).data).toHaveLength(2);
});

test('one version is revoked by its serial number or its file', async () => {
  const { admin } = keyturn;
  const revocations = `/authorities/${authority.id}/revocations`;
  const first = await issue();
  const [second, third] = [await act(first, 'renew'), await act(first, 'renew')];
  await admin.post(revocations, { serial_number: first.serial_number.toLowerCase().match(/../g).join(':') });
  expect(await verdictsOn([first, second, third])).toEqual([REVOKED, OK, OK]);
  expect((await admin.get(`/certificates/${first.id}`)).revoked_at).toBeNull();
  await admin.post(revocations, { certificate: third.certificate + authority.certificate });
  expect((await admin.get(`/certificates/${first.id}`)).revoked_at).not.toBeNull();
  await admin.delete(`/certificates/${first.id}`);
  await admin.post(revocations, { serial_number: second.serial_number });
  expect(await verdictsOn([second, third])).toEqual([REVOKED, REVOKED]);

  expect((await admin.refused('POST', revocations, { serial_number: '01' })).status).toBe(404);
  for (const certificate of [issueCertificate('other').cert, authority.certificate])
    expect((await admin.refused('POST', revocations, { certificate })).code).toBe('certificate_foreign');
});

test('a replacement has a new key and is delivered, unless the compromised key is from a CSR', async () => {
  const deliver_to = { environment: 'prod', certificate_secret: 'TLS_CRT', private_key_secret: 'TLS_KEY' };
  const leaked = await issue({ deliver_to });
  const { certificate } = await act(leaked, 'revoke', { reason: 'key_compromise', replace: true });
  expect(certificate).toMatchObject({ version: 2, revoked_at: null, renew_at: expect.any(String) });
  const delivered = async (key) => (await keyturn.admin.get(secretPath(project, key))).value;
  expect(await verdictsOn([leaked, { certificate: await delivered('TLS_CRT') }])).toEqual([REVOKED, OK]);
  expect(await delivered('TLS_KEY')).not.toBe(leaked.private_key);

  const requested = await issue({
    csr: openssl(['req', '-new', '-key', 'key', '-subj', '/CN=a'], { key: newPrivateKey('ec') }),
  });
  await act(requested, 'revoke');
  await act(requested, 'revoke', { reason: 'key_compromise' });
  await expect(act(requested, 'revoke', { replace: true })).rejects.toThrow('same compromised key');
});

test('a key from a CSR is not signed again after an earlier version was revoked as compromised', async () => {
  const first = await issue({
    csr: openssl(['req', '-new', '-key', 'key', '-subj', '/CN=a'], { key: newPrivateKey('ec') }),
  });
  await act(first, 'renew');
  const { serial_number } = first;
  await keyturn.admin.post(`/authorities/${authority.id}/revocations`, {
    serial_number,
    reason: 'key_compromise',
  });
  await expect(act(first, 'renew')).rejects.toThrow('same compromised key');
  await expect(act(first, 'revoke', { replace: true })).rejects.toThrow('same compromised key');
});

test('a Key Vault outage only delays the list and the replacement', async () => {
  const issued = await issue({ auto_renew: false });
  const keyVault = vaultNamed(keyturn, 'kv-contoso-prod');
  misconfigure(keyVault, { allowedAddresses: [] });
  const finding = { code: 'vault_firewall' };
  expect(await act(issued, 'revoke', { replace: true })).toMatchObject({
    crl: { pending: true, finding },
    certificate: { version: 1, revoked_at: expect.any(String), finding },
  });
  expect(await verdictsOn([issued])).toEqual([OK]);
  expect(
    await keyturn.sql("SELECT FROM notices WHERE content ->> 'title' LIKE '%could not be signed'"),
  ).toHaveLength(1);

  delete keyVault.allowedAddresses;
  await keyturn.sweep('certificates');
  await expect.poll(() => statusOf(authority)).toMatchObject({ pending: false, finding: null });
  await expect
    .poll(() => keyturn.admin.get(`/certificates/${issued.id}`))
    .toMatchObject({ version: 2, revoked_at: null });
  expect(await verdictsOn([issued])).toEqual([REVOKED]);
});

test('simultaneous revocations are all published', async () => {
  const all = await Promise.all([issue(), issue(), issue(), issue()]);
  await Promise.all(all.map((one) => act(one, 'revoke')));
  expect(await verdictsOn(all)).toEqual(Array(4).fill(REVOKED));
  expect((await statusOf(authority)).pending).toBe(false);
});

test('a download never calls Key Vault, and the sweep signs again before the list expires', async () => {
  const root = await createAuthority();
  const [expired, current] = [await issue({}, root), await issue({}, root)];
  await act(expired, 'revoke');
  const { crl } = await act(current, 'revoke');
  await keyturn.sql(
    "UPDATE certificate_serials SET expires_at = now() - interval '8 days', revoked_at = now() - interval '9 days' WHERE certificate_id = $1",
    [expired.id],
  );
  await keyturn.sql(
    "UPDATE certificate_authorities SET crl_due_at = crl_due_at - interval '1 day', crl_next_update = crl_next_update - interval '1 day' WHERE id = $1",
    [root.id],
  );
  const requests = recordRequests(keyturn);
  expect((await fetch(crl.url)).headers.get('content-type')).toBe('application/pkix-crl');
  for (const id of crl.url.match(/[\da-f-]{36}/g))
    expect((await fetch(crl.url.replace(id, randomUUID()))).status).toBe(404);
  expect(requests).toEqual([]);

  await keyturn.sweep('certificates');
  await expect.poll(async () => (await statusOf(root)).number).toBeGreaterThan(crl.number);
  expect((await textOf(root)).match(/(?<=Serial Number: ).*/g)).toEqual([current.serial_number]);
});

test('a CA from before revocation existed gets a list, and can revoke what it issued', async () => {
  const root = await createAuthority();
  const forgotten = await issue({}, root);
  const [renewed, untouched] = [await act(forgotten, 'renew'), await issue({}, root)];
  await keyturn.sql('DELETE FROM certificate_serials WHERE authority_id = $1', [root.id]);
  await keyturn.sql(
    'UPDATE certificate_authorities SET crl = NULL, crl_number = NULL, crl_next_update = NULL, crl_due_at = DEFAULT WHERE id = $1',
    [root.id],
  );
  expect((await fetch(root.crl.url)).status).toBe(503);
  await keyturn.sweep('certificates');
  await expect.poll(async () => (await fetch(root.crl.url)).status).toBe(200);

  const latest = await act(renewed, 'renew');
  await act(latest, 'revoke');
  for (const body of [{ serial_number: untouched.serial_number }, { certificate: forgotten.certificate }])
    await keyturn.admin.post(`/authorities/${root.id}/revocations`, body);
  expect(await verdictsOn([forgotten, renewed, latest, untouched], root)).toEqual(Array(4).fill(REVOKED));
});
