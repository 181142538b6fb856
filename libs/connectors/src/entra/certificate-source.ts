import { X509Certificate } from 'node:crypto';
import { type AzureIdentity, certificateOf } from '../azure/identity.ts';
import type { RotationSource } from '../connector.ts';
import { pemOf } from '../pem.ts';
import { ApplicationKeys } from './application-keys.ts';
import { type ApplicationOptions, applicationSource, endDateOf } from './application-source.ts';

const RSA = {
  name: 'RSASSA-PKCS1-v1_5',
  hash: 'SHA-256',
  modulusLength: 2048,
  publicExponent: new Uint8Array([1, 0, 1]),
};
const CLOCK_SKEW_MS = 5 * 60_000;

/** The private key and then the certificate, as PEM: the form that the Azure SDKs and CLI read. */
async function selfSigned(options: ApplicationOptions): Promise<string> {
  // The certificate library needs this polyfill loaded first.
  await import('reflect-metadata');
  const x509 = await import('@peculiar/x509');
  const keys = await crypto.subtle.generateKey(RSA, true, ['sign', 'verify']);
  const certificate = await x509.X509CertificateGenerator.createSelfSigned({
    name: `CN=keyturn-${options.application_id}`,
    notBefore: new Date(Date.now() - CLOCK_SKEW_MS),
    notAfter: endDateOf(options),
    signingAlgorithm: RSA,
    keys,
    extensions: [new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true)],
  });
  const key = Buffer.from(await crypto.subtle.exportKey('pkcs8', keys.privateKey));
  return pemOf('PRIVATE KEY', key.toString('base64')) + pemOf('CERTIFICATE', certificate.toString('base64'));
}

export const certificateSource: RotationSource<AzureIdentity, ApplicationOptions, string> = {
  type: 'entra_certificate',
  title: 'Entra certificate',
  description: 'Adds a self-signed certificate to an app registration, and publishes it with its key as PEM.',
  ...applicationSource({
    list: 'keyCredentials',
    plural: 'Certificates',
    lookup: 'certificates',
    signInSettings: (certificate) => ({
      auth_method: 'certificate',
      certificate,
      certificate_path: undefined,
      certificate_password: undefined,
    }),
  }),

  draft: selfSigned,

  async create(binding, pem, mark) {
    const certificate = new X509Certificate(pem);
    const id = await new ApplicationKeys(binding).add(
      binding.options.application_id,
      certificate,
      mark,
      await certificateOf(binding),
    );
    return { id, value: pem, expires_at: certificate.validToDate.toISOString() };
  },

  async remove(binding, keyId) {
    await new ApplicationKeys(binding).remove(
      binding.options.application_id,
      keyId,
      await certificateOf(binding),
    );
  },
};
