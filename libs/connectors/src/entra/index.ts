import { type AzureIdentity, azureIdentitySchema } from '../azure/identity.ts';
import type { Connector } from '../connector.ts';
import { findingsOf } from '../failure.ts';
import { Applications } from './applications.ts';
import { clientSecretSource } from './client-secret-source.ts';

export const entraConnector: Connector<AzureIdentity> = {
  type: 'entra',
  title: 'Entra ID',
  description: "Rotates the credentials of a tenant's app registrations.",
  schema: azureIdentitySchema,

  check: (connection) => findingsOf(() => new Applications(connection).first()),

  lookups: {
    applications: {
      async choices(connection) {
        const applications = await new Applications(connection).list();
        return applications.map(({ id, appId, displayName }) => ({
          value: id ?? '',
          label: displayName ?? '',
          description: `Client id ${appId}`,
        }));
      },
    },
    client_secrets: {
      async choices(connection, { application_id }) {
        if (typeof application_id !== 'string') return [];
        const { passwordCredentials = [] } = await new Applications(connection).get(application_id);
        return passwordCredentials.map(({ keyId, displayName, endDateTime }) => ({
          value: keyId ?? '',
          label: `${displayName ?? 'Unnamed'}, expires ${endDateTime?.slice(0, 10)}`,
        }));
      },
    },
  },

  rotate: [clientSecretSource],
};
