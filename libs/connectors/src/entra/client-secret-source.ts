import { z } from 'zod';
import { scopeOf } from '../azure/cloud.ts';
import { type AzureIdentity, credentialOf } from '../azure/identity.ts';
import type { RotationSource } from '../connector.ts';
import { ConnectorError } from '../failure.ts';
import { field, guid } from '../fields.ts';
import { Applications } from './applications.ts';

const DAY_MS = 86_400_000;

const schema = z.strictObject({
  application_id: field(guid(), { title: 'App registration', 'x-lookup': 'applications' }),
  lifetime_days: field(z.int().min(1).max(730).default(90), {
    title: 'Lifetime in days',
    description: 'Each new secret gets an end date this far away.',
  }),
  take_over: field(z.array(guid()).max(20).default([]), {
    title: 'Secrets to replace',
    description: 'Removed after the first rotation and its overlap. All others are left alone.',
    'x-lookup': 'client_secrets',
  }),
});

export const clientSecretSource: RotationSource<AzureIdentity, z.output<typeof schema>> = {
  type: 'entra_client_secret',
  title: 'Entra client secret',
  description: "Adds a secret to an app registration and removes the old one once it's no longer needed.",
  schema,

  resource: ({ options }) => `entra-application:${options.application_id.toLowerCase()}`,

  takenOver: (options) => options.take_over.map((keyId) => keyId.toLowerCase()),

  async create(binding, mark) {
    const { application_id, lifetime_days } = binding.options;
    const { keyId, secretText, endDateTime } = await new Applications(binding).addPassword(application_id, {
      displayName: mark,
      endDateTime: new Date(Date.now() + lifetime_days * DAY_MS).toISOString(),
    });
    if (!keyId || !secretText) {
      throw new ConnectorError('transient', {
        code: 'azure_unavailable',
        message: 'Graph returned no secret.',
      });
    }
    return { id: keyId, value: secretText, expires_at: endDateTime ?? null };
  },

  async list(binding) {
    const { passwordCredentials = [] } = await new Applications(binding).get(binding.options.application_id);
    return passwordCredentials.map(({ keyId, displayName }) => ({
      id: keyId ?? '',
      label: displayName ?? '',
    }));
  },

  async verify(binding, credential) {
    const { appId } = await new Applications(binding).get(binding.options.application_id);
    const settings = {
      tenant_id: binding.settings.tenant_id,
      client_id: appId ?? '',
      client_secret: credential.value,
    };
    try {
      await credentialOf({ ...binding, settings }).getToken(scopeOf(binding.cloud, 'graph'));
    } catch (error) {
      if (!(error instanceof ConnectorError) || error.finding.code !== 'client_secret_invalid') throw error;
      throw new ConnectorError('transient', {
        code: 'credential_replicating',
        message: 'Entra does not accept the new secret yet. It takes a moment to reach all of its replicas.',
      });
    }
  },

  remove: (binding, keyId) => new Applications(binding).removePassword(binding.options.application_id, keyId),
};
