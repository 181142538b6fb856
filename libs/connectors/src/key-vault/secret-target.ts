import { isRestError } from '@azure/core-rest-pipeline';
import type { KeyVaultSecret, SecretClient } from '@azure/keyvault-secrets';
import { z } from 'zod';
import type { Delivery, DeliveryTarget } from '../connector.ts';
import { ConnectorError } from '../failure.ts';
import { field } from '../fields.ts';
import { Vault, type VaultSettings } from './vault.ts';

const MAX_VALUE_BYTES = 25_600;
export const MARK_TAG = 'written-by';
const MAX_TAGS = 15;
/** The SDK sends seconds as a 32-bit integer, so a later expiry would arrive as one in the past. */
const LATEST_EXPIRY_MS = (2 ** 31 - 1) * 1000;

const schema = z.strictObject({
  secret_name: field(
    z
      .string()
      .regex(/^[0-9A-Za-z-]{1,127}$/, 'Use 1 to 127 letters, digits and hyphens.')
      .optional(),
    {
      title: 'Name in the vault',
      description: "Defaults to the secret's key with hyphens, so DB_URL becomes DB-URL.",
    },
  ),
});

const answered = (error: unknown, status: number, code = ''): boolean =>
  isRestError(error) && error.statusCode === status && (error.response?.bodyAsText ?? '').includes(code);

async function current(client: SecretClient, name: string): Promise<KeyVaultSecret | 'hidden' | 'nothing'> {
  try {
    return await client.getSecret(name);
  } catch (error) {
    if (answered(error, 404)) return 'nothing';
    if (answered(error, 403, 'SecretDisabled')) return 'hidden';
    throw error;
  }
}

async function addVersion(
  client: SecretClient,
  name: string,
  { value, expires_at, mark }: Delivery,
): Promise<void> {
  // A new version inherits nothing by itself, and others may depend on the tags and the content type.
  const before = await current(client, name);
  const { tags = {}, contentType } = typeof before === 'string' ? {} : before.properties;
  const marked = { ...tags, [MARK_TAG]: mark };
  await client.setSecret(name, value, {
    contentType,
    expiresOn: expires_at ? new Date(Math.min(Date.parse(expires_at), LATEST_EXPIRY_MS)) : undefined,
    tags: Object.keys(marked).length <= MAX_TAGS ? marked : tags,
  });
}

export const secretTarget: DeliveryTarget<VaultSettings, z.output<typeof schema>> = {
  type: 'key_vault',
  title: 'Key Vault secret',
  description: "Writes a new version of a secret in a vault, with the value's expiry.",
  schema,

  resource: ({ settings, options: { secret_name = '' } }) =>
    `${new URL(settings.vault_url).origin}/secrets/${secret_name.toLowerCase()}`,
  slot: () => '',
  label: ({ secret_name = '' }) => secret_name,
  // A__B becomes A--B, which .NET's configuration reads as the same nesting.
  defaults: (secretKey) => ({ secret_name: secretKey.replaceAll(/[^0-9A-Za-z]/g, '-') }),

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
        await addVersion(client, secret_name, delivery).catch(async (error: unknown) => {
          if (!answered(error, 409, 'ObjectIsDeletedButRecoverable')) throw error;
          await client.beginRecoverDeletedSecret(secret_name);
          await addVersion(client, secret_name, delivery);
        });
      } catch (error) {
        if (!answered(error, 409)) throw error;
        throw new ConnectorError('transient', {
          code: 'write_conflict',
          message: `The vault is still deleting, recovering or changing ${secret_name}.`,
        });
      }
    });
  },

  async read(binding) {
    const found = await Vault.of(binding).secrets((client) =>
      current(client, binding.options.secret_name ?? ''),
    );
    return typeof found === 'string' ? found : { value: found.value ?? '' };
  },
};
