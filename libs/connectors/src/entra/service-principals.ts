import type {
  AppRoleAssignment,
  OAuth2PermissionGrant,
  ServicePrincipal,
} from '@microsoft/microsoft-graph-types';
import { clientIdOf } from '../azure/identity.ts';
import type { Explainer } from '../azure/rest-errors.ts';
import { ConnectorError, isNotFound } from '../failure.ts';
import { type Graph, whereEquals } from '../graph/graph.ts';
import { type EntraConnection, grantTo, managementGraph } from './management-graph.ts';

const FIELDS =
  '$select=id,appId,displayName,accountEnabled,appRoleAssignmentRequired,servicePrincipalType,servicePrincipalNames';

const pathOf = (objectId: string): string => `/servicePrincipals/${encodeURIComponent(objectId)}`;

/** A tenant's service principals, which the portal calls enterprise applications. */
export class ServicePrincipals {
  readonly #graph: Graph;

  constructor(private readonly connection: EntraConnection) {
    this.#graph = managementGraph(connection, {
      code: 'service_principal_not_found',
      message:
        'The tenant has no service principal with this object id. A new one can take a minute to appear.',
      fix: 'Use the object id of the enterprise application, not that of its app registration.',
    });
  }

  list(): Promise<ServicePrincipal[]> {
    return this.#graph.list(`/servicePrincipals?$top=999&${FIELDS}`);
  }

  async withClientId(clientId: string): Promise<ServicePrincipal | undefined> {
    const path = `/servicePrincipals?${whereEquals('appId', clientId)}&${FIELDS}`;
    return (await this.#graph.list<ServicePrincipal>(path))[0];
  }

  /** With the roles that it defines, if it is an API. */
  get(objectId: string): Promise<ServicePrincipal> {
    return this.#graph.call('GET', `${pathOf(objectId)}?${FIELDS},appRoles`);
  }

  /** Fails with `application_replicating` while the application has not replicated. */
  async create(appId: string): Promise<ServicePrincipal> {
    try {
      return await this.#graph.call('POST', '/servicePrincipals', { body: { appId } });
    } catch (error) {
      if (!isNotFound(error) && !String(error).includes('does not reference a valid application object'))
        throw error;
      throw new ConnectorError('transient', {
        code: 'application_replicating',
        message: `The application ${appId} was not found in Microsoft Entra ID. A new application takes a moment to replicate.`,
        fix: 'Check the client id, and try again shortly.',
      });
    }
  }

  update(objectId: string, changes: ServicePrincipal): Promise<void> {
    return this.#graph.call('PATCH', pathOf(objectId), { body: changes });
  }

  delete(objectId: string): Promise<void> {
    return this.#graph.call('DELETE', pathOf(objectId));
  }

  /** The application permissions that it holds. */
  appRoleAssignments(objectId: string): Promise<AppRoleAssignment[]> {
    return this.#graph.list(`${pathOf(objectId)}/appRoleAssignments`);
  }

  /** The delegated permissions that were consented to for it. */
  permissionGrants(objectId: string): Promise<OAuth2PermissionGrant[]> {
    const explain: Explainer = ({ status }) =>
      status === 403
        ? {
            code: 'graph_permission_missing',
            message: `The application ${clientIdOf(this.connection)} needs Directory.Read.All to see delegated grants.`,
            fix: grantTo(this.connection, 'Directory.Read.All'),
          }
        : undefined;
    return this.#graph.list(`${pathOf(objectId)}/oauth2PermissionGrants`, { explain });
  }
}
