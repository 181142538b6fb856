import type { World } from '../directory/model.ts';
import { IDS } from './ids.ts';

const MAX_DAYS = 90;

/** Applies or removes the security policies of a typical enterprise tenant in contoso. */
export function setHardened(world: World, isHardened: boolean): void {
  for (const tenant of world.tenants.filter(({ id }) => id === IDS.contoso)) {
    tenant.securityDefaults = isHardened;
    tenant.appManagementPolicy = isHardened
      ? { maxSecretDays: MAX_DAYS, maxCertificateDays: MAX_DAYS }
      : undefined;
  }
  for (const vault of world.vaults.filter(({ name }) => name.startsWith('kv-contoso-')))
    vault.policy = isHardened ? { maxSecretDays: MAX_DAYS } : undefined;
}
