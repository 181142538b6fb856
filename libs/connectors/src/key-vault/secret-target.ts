import { z } from 'zod';
import type { DeliveryTarget } from '../connector.ts';
import { isNotFound } from '../failure.ts';
import { field } from '../fields.ts';
import { Vault, type VaultSettings } from './vault.ts';

const schema = z.strictObject({
  secret_name: field(z.string().regex(/^[0-9A-Za-z-]{1,127}$/, 'Use 1 to 127 letters, digits and hyphens.'), {
    title: 'Name in the vault',
  }),
});

export const secretTarget: DeliveryTarget<VaultSettings, z.output<typeof schema>> = {
  type: 'key_vault',
  title: 'Key Vault secret',
  description: 'Writes a new version of a secret in a vault.',
  schema,

  resource: ({ settings, options }) =>
    `${new URL(settings.vault_url).origin}/secrets/${options.secret_name.toLowerCase()}`,

  label: (options) => options.secret_name,

  async write(binding, { value, expires_at, mark }) {
    await Vault.of(binding).secrets((client) =>
      client.setSecret(binding.options.secret_name, value, {
        expiresOn: expires_at ? new Date(expires_at) : undefined,
        tags: { 'written-by': mark },
      }),
    );
  },

  async read(binding) {
    try {
      return (await Vault.of(binding).secrets((client) => client.getSecret(binding.options.secret_name)))
        .value;
    } catch (error) {
      if (isNotFound(error)) return undefined;
      throw error;
    }
  },
};
