import { z } from 'zod';
import type { Configurable, Connection, Lookup, PermissionProbe, Requirement } from '../connector.ts';
import type { Finding } from '../failure.ts';

/** What a step has learned. Facts are stored and shown with the lease; secrets are sealed. */
export interface Learned {
  facts?: Record<string, string>;
  secrets?: Record<string, unknown>;
}

/** One lease, with its engine's connection and all that its earlier steps have learned. */
export interface Lease<Settings = unknown, Role = unknown> extends Connection<Settings>, Required<Learned> {
  id: string;
  /** The name of whatever is created for it, by which that is found after a crash. */
  name: string;
  roleName: string;
  role: Role;
  database: string | null;
  /** Stored before any step gets it. Empty during revocation. */
  password: string;
  createdAt: Date;
  /** When the work in hand began: the issue, or the revocation. */
  startedAt: Date;
  /** No renewal goes past this, so a credential that can expire by itself should do so then. */
  limit: Date;
  /** For how long after a change an outside system may still answer as if it had not happened. */
  settleMs: number;
}

export interface LeaseStep<Settings = unknown, Role = unknown> {
  name: string;
  title: string;
  /** `repeated` means that an earlier attempt may have got through. A refusal must mean that nothing was made. */
  perform(lease: Lease<Settings, Role>, attempt: { repeated: boolean }): Promise<Learned | void>;
}

export interface RevocationStep<Settings = unknown, Role = unknown> extends LeaseStep<Settings, Role> {
  /** It is left out when this step of the issue certainly made nothing. It must succeed on what is already gone. */
  undoes: string;
}

export interface NamedRole<Role = unknown> {
  name: string;
  definition: Role;
}

export interface DefaultRole<Role = unknown> extends NamedRole<Role> {
  description: string;
  permission: 'leases:create' | 'leases:elevated' | 'leases:privileged';
}

/** Makes and removes one kind of short-lived credential. The lease's workflows keep the order and the record. */
export interface LeaseEngine<Settings = unknown, Role = unknown> extends Configurable<Settings> {
  roleSchema: Configurable<Role>['schema'];
  defaultRoles: DefaultRole<Role>[];
  requirements: Requirement[];
  /** Where its leases live. In another place they would seem to be gone, so it cannot change while there are any. */
  home(settings: Settings): string;
  /** Tries the engine's credential, and its right to issue each role. What it cannot prove is a warning. */
  check(connection: Connection<Settings>, roles: NamedRole<Role>[]): Promise<Finding[]>;
  /** A connection would wake a paused database, so background work leaves the engine alone while it is unused. */
  pausesWhenIdle?: boolean;
  /** Tries each permission of an Azure identity by itself, and leaves nothing behind. */
  probe?(connection: Connection<Settings>, roles: NamedRole<Role>[]): Promise<PermissionProbe[]>;
  /** For the form of a role. */
  lookups?: Record<string, Lookup<Settings>>;
  /** The databases that a role may be leased on, the default first. */
  databases?(settings: Settings, role: Role): string[];
  issue: LeaseStep<Settings, Role>[];
  /** Uses the credential as its holder would. */
  verify?(lease: Lease<Settings, Role>): Promise<void>;
  /** What the holder is shown. */
  credential(lease: Lease<Settings, Role>): Record<string, unknown>;
  revoke: RevocationStep<Settings, Role>[];
  /** The names in the outside system, at least those that begin with `MARK_PREFIX`. */
  listMarked?(connection: Connection<Settings>): Promise<string[]>;
}

export const nameList = (name: z.ZodString): z.ZodArray<z.ZodString> => z.array(name).max(20);

/** The roles that a database engine starts with. */
export function databaseRoles<Role>(
  read: Role,
  readWrite: Role,
  admin?: Pick<DefaultRole<Role>, 'name' | 'description' | 'definition'>,
): DefaultRole<Role>[] {
  return [
    { name: 'read', description: 'Reads data', permission: 'leases:create', definition: read },
    {
      name: 'readWrite',
      description: 'Reads and changes data',
      permission: 'leases:elevated',
      definition: readWrite,
    },
    ...(admin ? [{ ...admin, permission: 'leases:privileged' as const }] : []),
  ];
}
