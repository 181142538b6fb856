import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { bind, delivery, eventually, useService } from '../../../testing/contract.ts';
import { identityOf } from '../../../testing/sandbox.ts';
import {
  exportPem,
  listVaultSecrets,
  listVaultSecretVersions,
  readVaultSecret,
  Vault,
} from '../src/index.ts';
import { keyVaultConnector } from '../src/key-vault/index.ts';

const service = useService('KEY_VAULT', ({ apps, urls }) => ({
  vault_url: urls.vaults['kv-contoso-prod'],
  ...identityOf(apps.vaultWriter),
}));

test('the probes find the permissions for secrets, and leave nothing behind', async () => {
  const before = await listVaultSecrets(Vault.of(service));
  expect(await keyVaultConnector.check(service)).toEqual([]);
  expect(await listVaultSecrets(Vault.of(service))).toEqual(before);
});

test('a secret is written, listed, read by version, and refused once disabled', async () => {
  const vault = Vault.of(service);
  const name = `keyturn-contract-${randomUUID()}`;
  try {
    await exportPem(service, name, {
      value: 'first',
      version: 1,
      expires_at: null,
      mark: 'keyturn-contract',
    });
    const { version } = await readVaultSecret(vault, name);
    await exportPem(service, name, {
      value: 'second',
      version: 2,
      expires_at: null,
      mark: 'keyturn-contract',
    });
    expect(await listVaultSecrets(vault)).toContainEqual(
      expect.objectContaining({ name, content_type: 'application/x-pem-file' }),
    );
    expect(await listVaultSecretVersions(vault, name)).toHaveLength(2);
    expect((await readVaultSecret(vault, name, version)).value).toBe('first');

    await vault.secrets((client) => client.updateSecretProperties(name, version, { enabled: false }));
    await expect(readVaultSecret(vault, name, version)).rejects.toMatchObject({
      finding: { code: 'vault_secret_disabled' },
    });
  } finally {
    await vault.secrets((client) => client.beginDeleteSecret(name));
  }
});

test('a version gets its expiry and keeps the tags, and a soft-deleted name is recovered', async () => {
  const [target] = keyVaultConnector.deliver;
  const secret_name = `keyturn-contract-${randomUUID()}`;
  const binding = bind(service, target, { secret_name });
  const secrets = (call) => Vault.of(service).secrets(call);
  const remove = () =>
    secrets(async (client) => (await client.beginDeleteSecret(secret_name)).pollUntilDone());
  await secrets((client) =>
    client.setSecret(secret_name, 'old', { contentType: 'text/plain', tags: { team: 'pay' } }),
  );
  await remove();
  expect(await target.read(binding)).toBe('nothing');

  const expires_at = '2037-01-02T03:04:05.000Z';
  await eventually(() => target.write(binding, { ...delivery('new'), expires_at }));
  expect(await secrets((client) => client.getSecret(secret_name))).toMatchObject({
    value: 'new',
    properties: { expiresOn: new Date(expires_at), contentType: 'text/plain', tags: { team: 'pay' } },
  });
  await target.write(binding, { ...delivery('later'), expires_at: '2050-01-01T00:00:00Z' });
  expect(
    (await secrets((client) => client.getSecret(secret_name))).properties.expiresOn.getUTCFullYear(),
  ).toBe(2038);
  await remove();
});
