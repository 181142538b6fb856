import type { AzureIdentity } from '../azure/identity.ts';
import type { RotationSource } from '../connector.ts';
import { ConnectorError } from '../failure.ts';
import { type ApplicationOptions, applicationSource, endDateOf } from './application-source.ts';
import { Applications } from './applications.ts';

export const clientSecretSource: RotationSource<AzureIdentity, ApplicationOptions, { endDateTime: string }> =
  {
    type: 'entra_client_secret',
    title: 'Entra client secret',
    description: "Adds a secret to an app registration and removes the old one once it's no longer needed.",
    ...applicationSource({
      list: 'passwordCredentials',
      plural: 'Secrets',
      lookup: 'client_secrets',
      signInSettings: (client_secret) => ({ auth_method: 'client_secret', client_secret }),
    }),

    draft: (options) => ({ endDateTime: endDateOf(options).toISOString() }),

    async create(binding, { endDateTime }, mark) {
      const added = await new Applications(binding).addPassword(binding.options.application_id, {
        displayName: mark,
        endDateTime,
      });
      if (!added.keyId || !added.secretText) {
        throw new ConnectorError('transient', {
          code: 'azure_unavailable',
          message: 'Graph returned no secret.',
        });
      }
      return { id: added.keyId, value: added.secretText, expires_at: added.endDateTime ?? endDateTime };
    },

    remove: (binding, keyId) =>
      new Applications(binding).removePassword(binding.options.application_id, keyId),
  };
