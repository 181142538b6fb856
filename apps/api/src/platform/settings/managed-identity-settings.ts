import { IDENTITY_HOSTS, type ManagedIdentity } from '@keyturn/connectors';
import { z } from 'zod';
import { guid, oneOf, type SettingsReader } from './reader.ts';

const SOURCE = 'AZURE_MANAGED_IDENTITY_SOURCE';

/** Azure's library falls back to the instance metadata service, which only `virtual_machine` may use. */
function readHost(reader: SettingsReader): ManagedIdentity['host'] {
  const source = reader.read(
    SOURCE,
    oneOf('workload_identity', ...IDENTITY_HOSTS).default('workload_identity'),
  );
  if (source === 'workload_identity') return undefined;
  const hasEndpoint = process.env.IDENTITY_ENDPOINT && process.env.IDENTITY_HEADER;
  if ((source === 'container_apps' || source === 'app_service') && !hasEndpoint)
    reader.mistake(
      SOURCE,
      `is ${source}, but the host has not set IDENTITY_ENDPOINT and IDENTITY_HEADER. Assign the identity to the app, and restart it`,
    );
  return source;
}

/** Keyturn's own names come first, then those that Workload Identity injects. */
export function readManagedIdentity(reader: SettingsReader): ManagedIdentity | undefined {
  const clientId = ['AZURE_MANAGED_IDENTITY_CLIENT_ID', 'AZURE_CLIENT_ID'].find((name) => reader.has(name));
  const host = readHost(reader);
  if (host && !clientId)
    reader.mistake('AZURE_MANAGED_IDENTITY_CLIENT_ID', `is not set, and ${SOURCE} needs it`);
  if (!clientId) return undefined;
  const tenantId = ['AZURE_TENANT_ID', 'ENTRA_TENANT_ID'].find((name) => reader.has(name));
  return {
    host,
    clientId: reader.read(clientId, guid),
    tenantId: reader.read(tenantId ?? 'AZURE_TENANT_ID', guid),
    tokenFile: reader.read('AZURE_FEDERATED_TOKEN_FILE', z.string().optional()),
  };
}
