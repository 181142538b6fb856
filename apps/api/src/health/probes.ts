import {
  findingsOf,
  isMissingPermission,
  managedIdentityCredential,
  readVaultSecret,
  unlessGone,
  Vault,
} from '@keyturn/connectors';
import type { Settings } from '../platform/index.ts';

export const PROBE_TIMEOUT_MS = 2000;

/** Resolves when the component works. */
export type Probe = () => Promise<unknown>;

/**
 * Requests a secret that need not exist. A 403 for an identity that may only wrap keys also shows that Key Vault is up.
 */
export function keyVaultProbe({
  cloud,
  healthVaultUrl,
  rootKeys,
  managedIdentity,
}: Settings): Probe | undefined {
  const url = healthVaultUrl ?? rootKeys.find((key) => 'keyUrl' in key)?.keyUrl;
  if (!url) return undefined;
  const credential = managedIdentityCredential(cloud, managedIdentity);
  return async () => {
    const vault = new Vault(cloud, url, credential);
    const [finding] = await findingsOf(() => unlessGone(readVaultSecret(vault, 'keyturn-health')));
    if (finding && !isMissingPermission(finding)) throw new Error(finding.message);
  };
}
