import { X509Certificate } from 'node:crypto';
import { type AzureIdentity, certificateOf } from '../azure/identity.ts';
import type { RotationSource } from '../connector.ts';
import { loadX509 } from '../x509/index.ts';
import { ApplicationKeys } from './application-keys.ts';
import { type ApplicationOptions, applicationSource, endDateOf } from './application-source.ts';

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

  draft: async (options) =>
    (await loadX509()).createSelfSigned(`keyturn-${options.application_id}`, endDateOf(options)),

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
