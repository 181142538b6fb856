import type { Application, ServicePrincipal, World } from '../directory/model.ts';
import { EntraError } from './errors.ts';

/** The tenant that a path segment names; none for the endpoints that serve any tenant. */
export function tenantIdOf(world: World, segment: string): string | undefined {
  const name = segment.toLowerCase();
  if (name === 'organizations' || name === 'common') return undefined;
  const tenant = world.tenants.find(({ id, domain }) => id === name || domain === name);
  if (!tenant) throw new EntraError(90002);
  return tenant.id;
}

export function applicationOf(world: World, clientId: string | undefined): Application {
  const clients = [...world.applications, ...world.managedIdentities];
  const application = clients.find(({ appId }) => appId === clientId?.toLowerCase());
  if (!application) throw new EntraError(700016);
  return application;
}

export function principalOf(world: World, application: Application, tenantId: string): ServicePrincipal {
  const principal = world.servicePrincipals.find(
    (candidate) => candidate.appId === application.appId && candidate.tenantId === tenantId,
  );
  if (!principal || (principal.replicatedAt ?? 0) > Date.now()) {
    const isKnownHere = application.tenantId === tenantId && (application.replicatedAt ?? 0) <= Date.now();
    throw new EntraError(isKnownHere ? 7000229 : 700016);
  }
  if (principal.accountEnabled === false) throw new EntraError(7000112);
  return principal;
}
