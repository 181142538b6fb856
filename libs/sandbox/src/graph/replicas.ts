import type { FastifyRequest } from 'fastify';
import { callerOf } from '../bearer.ts';
import type { Context } from '../context.ts';
import type { Application, ServicePrincipal } from '../directory/model.ts';
import { callerWith, forbidden, holdsAny, notFound } from './odata.ts';

const REPLICAS = 3;

export const WRITE = ['Application.ReadWrite.All', 'Application.ReadWrite.OwnedBy'];
export const READ_ALL = ['Application.ReadWrite.All', 'Application.Read.All', 'Directory.Read.All'];
const READ = [...WRITE, ...READ_ALL];

interface Objects {
  applications: Application;
  deletedApplications: Application;
  servicePrincipals: ServicePrincipal;
  deletedServicePrincipals: ServicePrincipal;
}

type List = keyof Objects;

export type ObjectRequest = FastifyRequest<{ Params: { id: string } }>;

/** An object's state before a write. The state is undefined if the write created the object. */
interface Past {
  list: List;
  id: string;
  before: Objects[List] | undefined;
  until: number;
}

/**
 * Simulates Graph's eventual consistency. Requests go to the replicas in round-robin order. A user's session is
 * consistent, but an application can read stale data after a write.
 */
export class Replicas {
  #past: Past[] = [];
  #turn = 0;
  readonly #behind = new WeakMap<FastifyRequest, boolean>();

  constructor(private readonly context: Context) {}

  /** Call it before an object in the list is changed, added or removed. */
  beforeWrite(list: List, id: string): void {
    const { forMs } = this.context.behaviour.staleReads;
    if (forMs === 0) return;
    const before = structuredClone(this.#current(list).find((object) => object.id === id));
    this.#past = this.#past.filter(({ until }) => until > Date.now());
    this.#past.push({ list, id, before, until: Date.now() + forMs });
  }

  /** The objects of the caller's tenant that this request's replica knows. */
  visible<Name extends List>(request: FastifyRequest, list: Name): Objects[Name][] {
    const { tid } = callerWith(request, READ);
    const objects = new Map(this.#current(list).map((object) => [object.id, object]));
    const unseen = this.#isBehind(request) ? this.#past : [];
    for (const { id, before } of unseen
      .filter((past) => past.list === list && past.until > Date.now())
      .toReversed()) {
      if (before) objects.set(id, before as Objects[Name]);
      else objects.delete(id);
    }
    return [...objects.values()].filter(
      ({ tenantId, replicatedAt = 0 }) => tenantId === tid && replicatedAt <= Date.now(),
    );
  }

  readable<Name extends List>(request: ObjectRequest, list: Name): Objects[Name] {
    const found = this.visible(request, list).find(({ id }) => id === request.params.id.toLowerCase());
    if (!found) throw notFound(request.params.id);
    return found;
  }

  /** Returns the current object for a write. Returns 404 if the object has not reached this request's replica. */
  writable<Name extends List>(request: ObjectRequest, list: Name): Objects[Name] {
    const caller = callerWith(request, WRITE);
    const { id, appId } = this.readable(request, list);
    const object = this.#current(list).find((candidate) => candidate.id === id);
    if (!object) throw notFound(id);
    const { applications, deletedApplications } = this.context.world;
    const mayChange =
      holdsAny(caller, ['Application.ReadWrite.All']) ||
      (list.endsWith('Principals') && object.createdBy === caller.oid) ||
      [...applications, ...deletedApplications].some(
        (application) => application.appId === appId && application.owners.includes(caller.oid),
      );
    if (!mayChange) throw forbidden();
    this.beforeWrite(list, id);
    return object;
  }

  #current<Name extends List>(list: Name): Objects[Name][] {
    return this.context.world[list] as Objects[Name][];
  }

  #isBehind(request: FastifyRequest): boolean {
    if (!this.#behind.has(request)) {
      const { replicas } = this.context.behaviour.staleReads;
      this.#behind.set(request, !callerOf(request).scp && this.#turn++ % REPLICAS < replicas);
    }
    return this.#behind.get(request) ?? false;
  }
}
