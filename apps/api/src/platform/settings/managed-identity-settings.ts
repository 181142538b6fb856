import type { ManagedIdentity } from '@keyturn/connectors';
import { z } from 'zod';
import { guid, type SettingsReader } from './reader.ts';

/** Keyturn's own names come first, then those that Workload Identity injects. */
export function readManagedIdentity(reader: SettingsReader): ManagedIdentity | undefined {
  const clientId = ['AZURE_MANAGED_IDENTITY_CLIENT_ID', 'AZURE_CLIENT_ID'].find((name) => reader.has(name));
  if (!clientId) return undefined;
  const tenantId = ['AZURE_TENANT_ID', 'ENTRA_TENANT_ID'].find((name) => reader.has(name));
  return {
    clientId: reader.read(clientId, guid),
    tenantId: reader.read(tenantId ?? 'AZURE_TENANT_ID', guid),
    tokenFile: reader.read('AZURE_FEDERATED_TOKEN_FILE', z.string().optional()),
  };
}
