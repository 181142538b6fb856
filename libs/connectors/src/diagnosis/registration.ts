import type { Application, ServicePrincipal } from '@microsoft/microsoft-graph-types';
import { type Cloud, scopeOf } from '../azure/cloud.ts';
import { type Graph, whereEquals, whereIncludes } from '../graph/graph.ts';
import { API_APP_IDS, USER_IMPERSONATION_IDS } from '../graph/permissions.ts';

/** One line of a registration's API permissions. */
export interface ListedPermission {
  api: string;
  id: string;
  name: string;
  type: 'Scope' | 'Role';
}

/** What a tenant's directory says about one application. */
export interface Registration {
  /** Absent for a managed identity, and for an application that is registered in another tenant. */
  application: Application | undefined;
  principal: ServicePrincipal | undefined;
  listed: ListedPermission[];
  /** The application permissions on Graph that have been consented to. */
  assigned: string[];
}

export async function readRegistration(graph: Graph, clientId: string): Promise<Registration> {
  const one = async <T>(kind: string, appId: string): Promise<T | undefined> =>
    (await graph.list<T>(`/${kind}?${whereEquals('appId', appId)}`))[0];
  const [application, principal, graphItself] = await Promise.all([
    one<Application>('applications', clientId),
    one<ServicePrincipal>('servicePrincipals', clientId),
    one<ServicePrincipal>('servicePrincipals', API_APP_IDS.graph),
  ]);
  const defined = [...(graphItself?.appRoles ?? []), ...(graphItself?.oauth2PermissionScopes ?? [])];
  const nameOf = (id: string): string => defined.find((permission) => permission.id === id)?.value ?? id;

  const listed = (application?.requiredResourceAccess ?? []).flatMap(
    ({ resourceAppId: api = '', resourceAccess = [] }) =>
      resourceAccess.map(({ id = '', type }): ListedPermission => ({
        api,
        id,
        name: nameOf(id),
        type: type === 'Role' ? 'Role' : 'Scope',
      })),
  );
  const assignments = principal
    ? await graph.list<{ appRoleId: string }>(`/servicePrincipals/${principal.id}/appRoleAssignments`)
    : [];
  return { application, principal, listed, assigned: assignments.map(({ appRoleId }) => nameOf(appRoleId)) };
}

export type Impersonation = Record<'arm' | 'key_vault', { api: string; id: string }>;

/** The ids of Azure Resource Manager and Key Vault, and of their permission, differ from cloud to cloud. */
export async function lookUpImpersonation(graph: Graph, cloud: Cloud): Promise<Impersonation> {
  async function lookUp(name: keyof Impersonation): Promise<Impersonation['arm']> {
    const address = scopeOf(cloud, name).replace('/.default', '');
    for (const spelling of [address, `${address}/`]) {
      const [found] = await graph.list<ServicePrincipal>(
        `/servicePrincipals?${whereIncludes('servicePrincipalNames', spelling)}`,
      );
      const id = found?.oauth2PermissionScopes?.find(({ value }) => value === 'user_impersonation')?.id;
      if (found?.appId && id) return { api: found.appId, id };
    }
    return { api: API_APP_IDS[name], id: USER_IMPERSONATION_IDS[name] };
  }
  return { arm: await lookUp('arm'), key_vault: await lookUp('key_vault') };
}

/** The object ids of the people and groups that are assigned to an application. */
export async function readAssignees(graph: Graph, principalId: string): Promise<string[]> {
  const assignments = await graph.list<{ principalId: string }>(
    `/servicePrincipals/${principalId}/appRoleAssignedTo`,
  );
  return assignments.map((assignment) => assignment.principalId);
}
