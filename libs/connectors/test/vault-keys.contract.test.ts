import { constants, createPublicKey, hash, randomBytes, verify } from 'node:crypto';
import { expect, test } from 'vitest';
import { useService } from '../../../testing/contract.ts';
import { identityOf } from '../../../testing/sandbox.ts';
import { VaultKeys } from '../src/index.ts';

const service = useService('VAULT_KEYS', ({ apps, urls }) => ({
  vault_url: urls.vaults['kv-contoso-prod'],
  ...identityOf(apps.vaultWriter),
}));

const create = (type, options) =>
  VaultKeys.of(service).manage((client) =>
    client.createKey(`keyturn-test-${randomBytes(4).toString('hex')}`, type, options),
  );

const remove = ({ name }) =>
  VaultKeys.of(service).manage(async (client) => (await client.beginDeleteKey(name)).pollUntilDone());

function publicKeyOf({ key: { kty, crv, n, e, x, y } }) {
  const [first, second] = (n ? [n, e] : [x, y]).map((part) => Buffer.from(part).toString('base64url'));
  const key = kty.startsWith('RSA')
    ? { kty: 'RSA', n: first, e: second }
    : { kty: 'EC', crv, x: first, y: second };
  return createPublicKey({ key, format: 'jwk' });
}

test.each([
  ['RSA-HSM', {}, 'RS256', {}],
  ['RSA', {}, 'PS384', { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 48 }],
  ['EC-HSM', { curve: 'P-256' }, 'ES256', { dsaEncoding: 'ieee-p1363' }],
  ['EC', { curve: 'P-521' }, 'ES512', { dsaEncoding: 'ieee-p1363' }],
])('a %s key %j makes %s signatures that OpenSSL accepts', async (type, options, algorithm, scheme) => {
  const key = await create(type, options);
  const sha = `sha${algorithm.slice(2)}`;
  await VaultKeys.of(service).use(key, async (client) => {
    const { result } = await client.sign(algorithm, hash(sha, 'message', 'buffer'));
    expect(verify(sha, Buffer.from('message'), { key: publicKeyOf(key), ...scheme }, result)).toBe(true);
    expect((await client.verify(algorithm, hash(sha, 'message', 'buffer'), result)).result).toBe(true);
    expect((await client.verify(algorithm, hash(sha, 'other', 'buffer'), result)).result).toBe(false);
  });
  await remove(key);
});

test('a key unwraps what it wrapped, until it is deleted', async () => {
  const keys = VaultKeys.of(service);
  const key = await create('RSA');
  const plain = randomBytes(32);
  const { result } = await keys.use(key, (client) => client.wrapKey('RSA-OAEP-256', plain));
  const unwrap = () => keys.use(key, (client) => client.unwrapKey('RSA-OAEP-256', result));
  expect(plain.equals((await unwrap()).result)).toBe(true);
  expect(await keys.manage((client) => Array.fromAsync(client.listPropertiesOfKeys()))).toContainEqual(
    expect.objectContaining({ name: key.name }),
  );
  await remove(key);
  await expect(unwrap()).rejects.toMatchObject({ kind: 'not_found' });
});
