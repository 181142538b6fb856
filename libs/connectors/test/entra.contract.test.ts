import { randomUUID, X509Certificate } from 'node:crypto';
import { expect, test } from 'vitest';
import { newCertificate } from '../../../testing/certificates.ts';
import { eventually, useService } from '../../../testing/contract.ts';
import { identityOf } from '../../../testing/sandbox.ts';
import { loadCertificate } from '../src/azure/certificate.ts';
import { scopeOf } from '../src/azure/cloud.ts';
import { credentialOf } from '../src/azure/identity.ts';
import { ApplicationKeys } from '../src/entra/application-keys.ts';
import { Applications } from '../src/entra/applications.ts';
import { entraConnector } from '../src/entra/index.ts';
import { ServicePrincipals } from '../src/entra/service-principals.ts';
import { validityFor } from '../src/entra/validity.ts';

const entra = useService('ENTRA', ({ apps }) => identityOf(apps.management));

test('the connection passes its check', async () => {
  expect(await entraConnector.check(entra)).toEqual([]);
});

test("an application's whole life: its principal, secrets and certificates, deletion and purge", async () => {
  const [applications, principals, keys] = [Applications, ServicePrincipals, ApplicationKeys].map(
    (Kind) => new Kind(entra),
  );
  const name = `keyturn-contract-o'${randomUUID()}`;
  const { id, appId } = await applications.create({ displayName: name });
  const signIn = (proof) =>
    credentialOf({
      ...entra,
      settings: { tenant_id: entra.settings.tenant_id, client_id: appId, ...proof },
    }).getToken(scopeOf(entra.cloud, 'graph'));
  const deletedIds = async () => (await applications.deletedStartingWith(name)).map((found) => found.id);
  const keyIds = async () => (await keys.list(id)).map(({ keyId }) => keyId);

  let principal;
  try {
    principal = await eventually(() => principals.create(appId));
    await eventually(() => applications.update(id, { notes: 'changed' }));
    await eventually(async () =>
      expect(await applications.startingWith(name)).toMatchObject([{ id, notes: 'changed' }]),
    );
    expect(await eventually(() => principals.appRoleAssignments(principal.id))).toEqual([]);

    const { keyId, secretText } = await eventually(() =>
      applications.addPassword(id, { displayName: 'contract', ...validityFor(1) }),
    );
    await eventually(() => signIn({ client_secret: secretText }));
    await eventually(() => applications.removePassword(id, keyId));
    await eventually(() => applications.removePassword(id, randomUUID()));

    const first = newCertificate();
    const [second, third] = [newCertificate(first), newCertificate(first)];
    const add = ({ cert }, held) =>
      eventually(() => keys.add(id, new X509Certificate(cert), 'contract', held));
    const held = await loadCertificate(Buffer.from(first.pem));
    const patched = [await add(first)];
    await eventually(() => signIn({ auth_method: 'certificate', certificate: first.pem }));
    patched.push(await add(second));
    const proved = await add(third, held);
    await eventually(async () => expect(new Set(await keyIds())).toEqual(new Set([...patched, proved])));
    expect(await add(second)).toBe(patched[1]);

    await eventually(() => keys.remove(id, proved, held));
    await eventually(async () => expect(await keyIds()).not.toContain(proved));
    await eventually(() => keys.remove(id, patched[0]));
    await eventually(async () => expect(await keyIds()).toEqual([patched[1]]));
  } finally {
    await eventually(() => applications.delete(id));
    await eventually(async () => expect(await deletedIds()).toContain(id));
    if (principal) await eventually(() => applications.purge(principal.id));
    await eventually(() => applications.purge(id));
  }
  await eventually(() => expect(applications.get(id)).rejects.toMatchObject({ kind: 'not_found' }));
  await eventually(async () => expect(await deletedIds()).not.toContain(id));
});
