import type { AzureIdentity } from '../azure/identity.ts';
import type { RotationSource } from '../connector.ts';
import { ConnectorError } from '../failure.ts';
import { type ApplicationOptions, applicationSource } from './application-source.ts';
import { Applications } from './applications.ts';
import { type Validity, validityFor } from './validity.ts';

export const clientSecretSource: RotationSource<AzureIdentity, ApplicationOptions, Validity> = {
  type: 'entra_client_secret',
  title: 'Entra client secret',
  description: "Adds a secret to an app registration and removes the old one once it's no longer needed.",
  ...applicationSource({
    kind: 'client_secret',
    list: 'passwordCredentials',
    plural: 'Secrets',
    lookup: 'client_secrets',
    signInSettings: (client_secret) => ({ auth_method: 'client_secret', client_secret }),
  }),

  draft: (options) => validityFor(options.lifetime_days),

  async create(binding, validity, mark) {
    const added = await new Applications(binding).addPassword(binding.options.application_id, {
      displayName: mark,
      ...validity,
    });
    if (!added.keyId || !added.secretText) {
      throw new ConnectorError('transient', {
        code: 'azure_unavailable',
        message: 'Graph returned no secret.',
      });
    }
    return {
      id: added.keyId,
      value: added.secretText,
      expires_at: added.endDateTime ?? validity.endDateTime,
    };
  },

  remove: (binding, keyId) => new Applications(binding).removePassword(binding.options.application_id, keyId),
};
