import type { AccessClaims } from '../bearer.ts';
import type { World } from '../directory/model.ts';
import { azureError } from '../host.ts';

const TENANT_QUOTA = 50_000;
const CREATOR_QUOTA = 250;
const PURGED_COUNTS_FOR_MS = 30 * 86_400_000;

/** Deleted objects count in full, and purged ones as a quarter. */
function objectsUsed(
  world: World,
  counts: (object: { tenantId: string; createdBy?: string }) => boolean,
): number {
  const { applications, deletedApplications, servicePrincipals, deletedServicePrincipals } = world;
  const whole = [applications, deletedApplications, servicePrincipals, deletedServicePrincipals].flat();
  const purged = world.purgedObjects.filter(({ purgedAt }) => purgedAt > Date.now() - PURGED_COUNTS_FOR_MS);
  return whole.filter(counts).length + purged.filter(counts).length / 4;
}

export function requireQuota(world: World, { tid, oid }: AccessClaims): void {
  const exceeded = (holder: string): Error =>
    azureError(
      400,
      'Directory_QuotaExceeded',
      `The directory object quota limit for the ${holder} has been exceeded.`,
    );
  const quota = world.tenants.find(({ id }) => id === tid)?.objectQuota ?? TENANT_QUOTA;
  if (objectsUsed(world, ({ tenantId }) => tenantId === tid) >= quota) throw exceeded('Tenant');
  const isAdmin = world.servicePrincipals.find(({ id }) => id === oid)?.isAdmin;
  if (!isAdmin && objectsUsed(world, ({ createdBy }) => createdBy === oid) >= CREATOR_QUOTA)
    throw exceeded('Principal');
}
