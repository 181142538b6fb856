import type { FastifyRequest } from 'fastify';
import type { AccessClaims } from '../bearer.ts';
import type { Application, World } from '../directory/model.ts';
import { callerWith, forbidden, holdsAny, notFound } from './odata.ts';

export const WRITE = ['Application.ReadWrite.All', 'Application.ReadWrite.OwnedBy'];
export const READ = [...WRITE, 'Application.Read.All', 'Directory.Read.All'];

export type ObjectRequest = FastifyRequest<{ Params: { id: string } }>;

interface DirectoryObject {
  id: string;
  tenantId: string;
  replicatedAt?: number;
}

/** Those of the caller's tenant that have replicated. */
export function visible<T extends DirectoryObject>(request: FastifyRequest, objects: T[]): T[] {
  const { tid } = callerWith(request, READ);
  return objects.filter(({ tenantId, replicatedAt = 0 }) => tenantId === tid && replicatedAt <= Date.now());
}

export function readable<T extends DirectoryObject>(request: ObjectRequest, objects: T[]): T {
  const found = visible(request, objects).find(({ id }) => id === request.params.id.toLowerCase());
  if (!found) throw notFound(request.params.id);
  return found;
}

export function requireOwnerOrAll(caller: AccessClaims, application: Application | undefined): void {
  if (!holdsAny(caller, ['Application.ReadWrite.All']) && !application?.owners.includes(caller.oid))
    throw forbidden();
}

export function writable(world: World, request: ObjectRequest, among = world.applications): Application {
  const caller = callerWith(request, WRITE);
  const application = readable(request, among);
  requireOwnerOrAll(caller, application);
  return application;
}
