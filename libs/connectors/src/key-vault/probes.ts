import { randomUUID } from 'node:crypto';
import type { HttpMethods } from '@azure/core-rest-pipeline';
import { scopeOf } from '../azure/cloud.ts';
import { credentialOf } from '../azure/identity.ts';
import { RestClient } from '../azure/rest-client.ts';
import type { Connection, PermissionProbe } from '../connector.ts';
import { findingsOf, unlessGone } from '../failure.ts';
import { explainVaultRefusal, isMissingPermission } from './refusals.ts';
import { vaultOriginOf, type VaultSettings } from './vault.ts';

type Probe = [name: string, method: HttpMethods, path: string, body?: object];

export const NO_VERSION = '0'.repeat(32);

export const madeUpName = (): string => `keyturn-probe-${randomUUID()}`;

export async function callVault(
  connection: Connection<VaultSettings>,
  method: HttpMethods,
  path: string,
  body?: object,
): Promise<void> {
  const { cloud, settings } = connection;
  const vault = new RestClient(
    'Key Vault',
    vaultOriginOf(cloud, settings.vault_url),
    credentialOf(connection),
    scopeOf(cloud, 'key_vault'),
    explainVaultRefusal,
  );
  await vault.call(method, `${path}?api-version=7.6`, { body });
}

/**
 * Key Vault checks permission before existence, so a 404 for a random name proves the permission and changes
 * nothing.
 */
export const tryCall = (...call: Parameters<typeof callVault>): Promise<void> =>
  unlessGone(callVault(...call));

export async function probeVault(connection: Connection<VaultSettings>): Promise<PermissionProbe[]> {
  const name = madeUpName();
  const probes: Probe[] = [
    ['List secrets', 'GET', '/secrets'],
    ['Read secrets', 'GET', `/secrets/${name}`],
    ['Write secrets', 'PATCH', `/secrets/${name}/${NO_VERSION}`, { attributes: {} }],
    ['Sign with keys', 'POST', `/keys/${name}/${NO_VERSION}/sign`, { alg: 'RS256', value: 'A'.repeat(43) }],
    ['Manage keys', 'DELETE', `/keys/${name}`],
  ];

  const results: PermissionProbe[] = [];
  for (const [permission, method, path, body] of probes) {
    const findings = await findingsOf(() => tryCall(connection, method, path, body));
    results.push({ name: permission, required: path.startsWith('/secrets'), findings });
    // Any other failure would repeat for each remaining probe.
    if (!findings.every(isMissingPermission)) break;
  }
  return results;
}
