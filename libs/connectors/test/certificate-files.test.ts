import { X509Certificate } from 'node:crypto';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { newCertificate, newPrivateKey, openssl } from '../../../testing/certificates.ts';
import { loadCertificate } from '../src/azure/certificate.ts';
import { readPem } from '../src/pem.ts';

const { cert, key, pem, pfx } = newCertificate();
const other = newCertificate({ key: newPrivateKey('ec') });
const encrypted = (...options) =>
  openssl(['pkey', '-in', 'key', '-aes256', '-passout', 'pass:secret', ...options], { key }) + cert;

test.each([
  ['PEM', () => pem],
  ['PEM with a chain in front', () => other.cert + cert + key],
  ['PEM from PowerShell', () => Buffer.from(`\uFEFF${pem.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['PEM copied out of JSON', () => JSON.stringify(pem)],
  ['PEM with an encrypted key', () => encrypted(), 'secret'],
  ['PEM with a key encrypted the old way', () => encrypted('-traditional'), 'secret'],
  ['PFX', () => pfx('secret'), 'secret'],
  ['PFX without a password', () => pfx('')],
  ['PFX with a password beyond ASCII', () => pfx('žluťoučký'), 'žluťoučký'],
  [
    'PFX from Windows',
    () => pfx('secret', '-keypbe', 'PBE-SHA1-3DES', '-certpbe', 'PBE-SHA1-3DES', '-macalg', 'sha1'),
    'secret',
  ],
])('%s gives the certificate and its key', async (_form, file, password?) => {
  expect(await loadCertificate(Buffer.from(file()), password)).toMatchObject({
    certificate: cert,
    privateKey: key,
  });
});

test.each([
  ['certificate_password_wrong', () => pfx('secret')],
  ['certificate_password_wrong', () => encrypted()],
  ['certificate_key_missing', () => cert],
  ['certificate_key_missing', () => new X509Certificate(cert).raw],
  ['certificate_key_missing', () => key + other.cert],
  ['certificate_not_rsa', () => other.pfx('wrong')],
  ['certificate_unreadable', () => pfx('wrong').subarray(0, 500)],
  ['certificate_unreadable', () => 'hello'],
])('an unusable file is refused as %s', async (code, file) => {
  await expect(loadCertificate(Buffer.from(file()), 'wrong')).rejects.toMatchObject({ finding: { code } });
});

test('whatever stands between the lines, the blocks are the same', async () => {
  const gap = fc.string({ unit: fc.constantFrom(' ', '\t', '\r', '\n', '\\n', '\u00A0') });
  await fc.assert(
    fc.property(gap, (between) => {
      expect(readPem(pem.replaceAll('\n', between)).map((block) => block.pem)).toEqual([key, cert]);
    }),
  );
});

test('a file cannot ask for unbounded work', async () => {
  const protect = (...options) =>
    openssl(['pkcs8', '-topk8', '-in', 'key', '-passout', 'pass:secret', ...options], { key }) + cert;
  const load = (file) => loadCertificate(Buffer.from(file), 'secret');
  await expect(load(protect('-iter', '600001'))).rejects.toThrow('too many iterations');
  await expect(load(protect('-scrypt', '-scrypt_p', '5'))).rejects.toThrow('too many iterations');
  await expect(load(key + cert.repeat(301))).rejects.toThrow('more than 300 certificates');
  expect((await load(protect('-scrypt'))).privateKey).toBe(key);
  expect((await load('-----BEGIN CERTIFICATE-----\n'.repeat(10_000) + pem)).certificate).toBe(cert);
});
