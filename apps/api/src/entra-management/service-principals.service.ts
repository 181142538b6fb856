import { API_APP_IDS, type EntraConnection, scopeOf, ServicePrincipals } from '@keyturn/connectors';
import type {
  appRoleAssignment,
  Page,
  permissionGrant,
  Received,
  Returned,
  servicePrincipal,
  servicePrincipalChanges,
} from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import pMap from 'p-map';
import { CredentialPolicy } from '../integrations/index.ts';
import { type Caller, wholeList } from '../platform/index.ts';
import { type Change, DirectoryChanges, type ObjectAddress } from './directory-changes.service.ts';
import { onceReplicated } from './once-replicated.ts';
import { RecentObjects } from './recent-objects.ts';

type Principal = Awaited<ReturnType<ServicePrincipals['get']>>;
type Protection = Awaited<ReturnType<CredentialPolicy['protectionFor']>>;
type Shown = Returned<typeof servicePrincipal>;

function show(principal: Principal, protection?: Protection): Shown {
  return {
    object_id: principal.id ?? '',
    client_id: principal.appId ?? '',
    name: principal.displayName ?? '',
    type: principal.servicePrincipalType ?? 'Application',
    enabled: principal.accountEnabled ?? true,
    assignment_required: principal.appRoleAssignmentRequired ?? false,
    protected_as: protection?.({ client_id: principal.appId, name: principal.displayName })?.what ?? null,
  };
}

/** Graph returns only the ids of APIs and their permissions. The names are on each API's service principal. */
async function apisOf(
  principals: ServicePrincipals,
  uses: { resourceId?: string | null }[],
): Promise<Map<unknown, Principal>> {
  const ids = new Set(uses.flatMap(({ resourceId }) => resourceId ?? []));
  return new Map(await pMap(ids, async (id) => [id, await principals.get(id)] as const, { concurrency: 4 }));
}

@Injectable()
export class ServicePrincipalManagement {
  constructor(
    private readonly directory: DirectoryChanges,
    private readonly policy: CredentialPolicy,
  ) {}

  async list(caller: Caller, id: string): Promise<Page<Shown>> {
    const connection = await this.directory.open(caller, id, 'integrations:read');
    const principals = await new RecentObjects(connection, 'service-principals').list(() =>
      new ServicePrincipals(connection).list(),
    );
    const protection = await this.policy.protectionFor(caller);
    return wholeList(
      principals
        .map((principal) => show(principal, protection))
        .toSorted((a, b) => a.name.localeCompare(b.name)),
    );
  }

  async create(caller: Caller, id: string, clientId: string): Promise<Shown> {
    const connection = await this.directory.open(caller, id, 'entra:write');
    const entry = {
      action: 'service_principal.created',
      target: { type: 'service_principal', name: clientId },
      expects: { type: 'principal_created', client_id: clientId },
    } as const;
    const created = await this.directory.change(caller, id, entry, () =>
      new ServicePrincipals(connection).create(clientId),
    );
    await new RecentObjects(connection, 'service-principals').record(created.id, 'added');
    return show(created);
  }

  update(
    caller: Caller,
    at: ObjectAddress,
    changes: Received<typeof servicePrincipalChanges>,
  ): Promise<void> {
    const fields = {
      accountEnabled: changes.enabled,
      appRoleAssignmentRequired: changes.assignment_required,
    };
    const expects = { type: 'principal', object_id: at.object_id, fields } as const;
    return this.#change(
      caller,
      at,
      { action: 'service_principal.updated', details: changes, expects },
      (principals) => principals.update(at.object_id, fields),
    );
  }

  delete(caller: Caller, at: ObjectAddress): Promise<void> {
    const expects = { type: 'principal', object_id: at.object_id, fields: null } as const;
    return this.#change(
      caller,
      at,
      { action: 'service_principal.deleted', expects },
      async (principals, connection) => {
        await principals.delete(at.object_id);
        await new RecentObjects(connection, 'service-principals').record(at.object_id, 'removed');
      },
    );
  }

  async appRoleAssignments(
    caller: Caller,
    { id, object_id }: ObjectAddress,
  ): Promise<Page<Returned<typeof appRoleAssignment>>> {
    const principals = await this.#reading(caller, id);
    const assignments = await principals.appRoleAssignments(object_id);
    const apis = await apisOf(principals, assignments);
    return wholeList(
      assignments.map(({ id: assignment = '', resourceId, appRoleId = '' }) => ({
        id: assignment,
        api: apis.get(resourceId)?.displayName ?? '',
        permission: apis.get(resourceId)?.appRoles?.find((role) => role.id === appRoleId)?.value ?? appRoleId,
      })),
    );
  }

  async permissionGrants(
    caller: Caller,
    { id, object_id }: ObjectAddress,
  ): Promise<Page<Returned<typeof permissionGrant>>> {
    const principals = await this.#reading(caller, id);
    const grants = await principals.permissionGrants(object_id);
    const apis = await apisOf(principals, grants);
    return wholeList(
      grants.map((grant) => ({
        id: grant.id ?? '',
        api: apis.get(grant.resourceId)?.displayName ?? '',
        scopes: grant.scope?.match(/\S+/g) ?? [],
        person_id: grant.principalId ?? null,
      })),
    );
  }

  async #reading(caller: Caller, id: string): Promise<ServicePrincipals> {
    return new ServicePrincipals(await this.directory.open(caller, id, 'integrations:read'));
  }

  async #change(
    caller: Caller,
    { id, object_id }: ObjectAddress,
    entry: Change,
    change: (principals: ServicePrincipals, connection: EntraConnection) => Promise<void>,
  ): Promise<void> {
    const connection = await this.directory.open(caller, id, 'entra:write');
    const principals = new ServicePrincipals(connection);
    const {
      appId,
      displayName,
      servicePrincipalNames = [],
    } = await onceReplicated(() => principals.get(object_id));
    // Azure's APIs have different ids outside the global cloud, so identify them by URL.
    const api = (['arm', 'key_vault'] as const).find((name) =>
      servicePrincipalNames.some(
        (address) => `${address.replace(/\/$/, '')}/.default` === scopeOf(connection.cloud, name),
      ),
    );
    const target = { type: 'service_principal' as const, id: object_id, name: displayName ?? object_id };
    await this.directory.change(caller, id, { ...entry, target }, async () => {
      await this.policy.requireMayChange(caller, {
        client_id: api ? API_APP_IDS[api] : appId,
        name: displayName,
      });
      await change(principals, connection);
    });
  }
}
