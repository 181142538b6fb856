import { z } from 'zod';
import { scopeOf } from '../azure/cloud.ts';
import { type AzureIdentity, credentialOf } from '../azure/identity.ts';
import type { Binding, Lookup, RotationSource } from '../connector.ts';
import { ConnectorError } from '../failure.ts';
import { field, guid } from '../fields.ts';
import { applicationResource, Applications } from './applications.ts';

const DAY_MS = 86_400_000;
const NOT_KNOWN_YET = ['client_secret_invalid', 'certificate_not_registered'];

type CredentialList = 'passwordCredentials' | 'keyCredentials';

export interface ApplicationOptions {
  application_id: string;
  lifetime_days: number;
  take_over: string[];
}

type SharedPart = Pick<
  RotationSource<AzureIdentity, ApplicationOptions>,
  'schema' | 'resource' | 'takenOver' | 'lifetimeDays' | 'inspect' | 'list' | 'verify' | 'signInSettings'
>;

interface Kind {
  list: CredentialList;
  plural: 'Secrets' | 'Certificates';
  lookup: string;
  signInSettings: NonNullable<SharedPart['signInSettings']>;
}

export const endDateOf = ({ lifetime_days }: ApplicationOptions): Date =>
  new Date(Date.now() + lifetime_days * DAY_MS);

export function credentialChoices(list: CredentialList): Lookup<AzureIdentity> {
  return {
    async choices(connection, { application_id }) {
      if (typeof application_id !== 'string') return [];
      const credentials = (await new Applications(connection).get(application_id))[list] ?? [];
      return credentials.map(({ keyId, displayName, endDateTime }) => ({
        value: keyId ?? '',
        label: `${displayName ?? 'Unnamed'}, expires ${endDateTime?.slice(0, 10)}`,
      }));
    },
  };
}

/** What rotating an app registration's secrets and rotating its certificates have in common. */
export function applicationSource({ list, plural, lookup, signInSettings }: Kind): SharedPart {
  const read = (binding: Binding<AzureIdentity, ApplicationOptions>): ReturnType<Applications['get']> =>
    new Applications(binding).get(binding.options.application_id);

  return {
    schema: z.strictObject({
      application_id: field(guid().toLowerCase(), { title: 'App registration', 'x-lookup': 'applications' }),
      lifetime_days: field(z.int().min(1).max(730).default(90), {
        title: 'Lifetime in days',
        description: 'Each new one gets an end date this far away.',
      }),
      take_over: field(z.array(guid().toLowerCase()).max(20).default([]), {
        title: `${plural} to replace`,
        description: 'Removed after the first rotation and its overlap. All others are left alone.',
        'x-lookup': lookup,
      }),
    }),
    resource: ({ options }) => applicationResource(options.application_id),
    takenOver: (options) => options.take_over,
    lifetimeDays: (options) => options.lifetime_days,
    signInSettings,

    async inspect(binding) {
      const application = await read(binding);
      const ends = (application[list] ?? [])
        .filter(({ keyId }) => binding.options.take_over.includes(keyId ?? ''))
        .flatMap(({ endDateTime }) => endDateTime ?? []);
      return { client_id: application.appId?.toLowerCase(), expires_at: ends.toSorted()[0] };
    },

    async list(binding) {
      const credentials = (await read(binding))[list] ?? [];
      return credentials.map(({ keyId, displayName }) => ({ id: keyId ?? '', label: displayName ?? '' }));
    },

    async verify(binding, value) {
      const identity = {
        tenant_id: binding.settings.tenant_id,
        client_id: (await read(binding)).appId ?? '',
      };
      const settings = { ...identity, ...signInSettings(value) } as AzureIdentity;
      try {
        await credentialOf({ ...binding, settings }).getToken(scopeOf(binding.cloud, 'graph'));
      } catch (error) {
        // Entra's no is never definite: the replica that answered may be behind.
        if (!(error instanceof ConnectorError && NOT_KNOWN_YET.includes(error.finding.code))) throw error;
        throw new ConnectorError('transient', {
          code: 'credential_replicating',
          message:
            'Entra does not accept the credential everywhere. A new one takes a moment to reach all of its replicas.',
        });
      }
    },
  };
}
