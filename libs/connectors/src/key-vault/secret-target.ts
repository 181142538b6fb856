import type { DeliveryTarget } from '../connector.ts';
import { ConnectorError } from '../failure.ts';
import { isOutdated, type SecretOptions, secretOptionsSchema } from './secret-options.ts';
import { addVersion, hasStatus, current } from './secret-versions.ts';
import { Vault, type VaultSettings } from './vault.ts';
import { inspectWrite } from './write-check.ts';

const MAX_VALUE_BYTES = 25_600;

export const secretTarget: DeliveryTarget<VaultSettings, SecretOptions> = {
  type: 'key_vault',
  title: 'Key Vault secret',
  description: "Writes a new version of a secret in a Key Vault, with the value's expiry.",
  schema: secretOptionsSchema,

  resource: ({ settings, options: { secret_name = '' } }) =>
    `${new URL(settings.vault_url).origin}/secrets/${secret_name.toLowerCase()}`,
  slot: () => '',
  label: ({ secret_name = '' }) => secret_name,
  // A__B becomes A--B, which .NET's configuration reads as the same nesting.
  defaults: (secretKey) => ({ secret_name: secretKey.replaceAll(/[^0-9A-Za-z]/g, '-') }),

  inspect: inspectWrite,

  async write(binding, delivery) {
    const { secret_name = '' } = binding.options;
    if (Buffer.byteLength(delivery.value) > MAX_VALUE_BYTES) {
      throw new ConnectorError('refused', {
        code: 'value_too_large',
        message: 'Key Vault holds values of at most 25 KB.',
      });
    }
    await Vault.of(binding).secrets(async (client) => {
      try {
        await addVersion(client, binding.options, delivery).catch(async (error: unknown) => {
          if (!hasStatus(error, 409, 'ObjectIsDeletedButRecoverable')) throw error;
          await client.beginRecoverDeletedSecret(secret_name);
          await addVersion(client, binding.options, delivery);
        });
      } catch (error) {
        if (!hasStatus(error, 409)) throw error;
        throw new ConnectorError('transient', {
          code: 'write_conflict',
          message: `The Key Vault is still deleting, recovering or changing ${secret_name}.`,
        });
      }
    });
  },

  async isOutdated(binding, { expires_at }) {
    const { options } = binding;
    const found = await Vault.of(binding).secrets((client) => current(client, options.secret_name ?? ''));
    return typeof found === 'object' && isOutdated(found.properties, options, expires_at);
  },

  async read(binding) {
    const found = await Vault.of(binding).secrets((client) =>
      current(client, binding.options.secret_name ?? ''),
    );
    return typeof found === 'string' ? found : { value: found.value ?? '' };
  },
};
