import type { Connection, Delivery } from '../connector.ts';
import { ConnectorError } from '../failure.ts';
import { readVaultSecret } from './browse.ts';
import { secretTarget } from './secret-target.ts';
import { Vault, type VaultSettings } from './vault.ts';

/** The type by which the CSI driver and External Secrets know how to split the value. */
const contentType = 'application/x-pem-file';

/** Writes a PEM bundle as a secret and reads it back. It is safe to repeat. */
export async function exportPem(
  connection: Connection<VaultSettings>,
  secret_name: string,
  delivery: Delivery,
): Promise<void> {
  await secretTarget.write({ ...connection, options: { secret_name } }, delivery);
  const vault = Vault.of(connection);
  const { value, version, content_type } = await readVaultSecret(vault, secret_name);
  if (value !== delivery.value) {
    throw new ConnectorError('transient', {
      code: 'write_conflict',
      message: `Someone else is writing to ${secret_name} too.`,
    });
  }
  if (content_type !== contentType)
    await vault.secrets((client) =>
      client.updateSecretProperties(secret_name, version ?? '', { contentType }),
    );
}
