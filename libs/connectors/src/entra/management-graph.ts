import { type AzureIdentity, clientIdOf, credentialOf } from '../azure/identity.ts';
import type { Explainer } from '../azure/rest-errors.ts';
import type { Connection } from '../connector.ts';
import type { Finding } from '../failure.ts';
import { Graph } from '../graph/graph.ts';
import { type ApplicationPermission, grantCommandFor } from '../graph/permissions.ts';

export type EntraConnection = Connection<AzureIdentity>;

export function grantTo(
  connection: Connection<Partial<AzureIdentity>>,
  permission: ApplicationPermission,
): string {
  const clientId = clientIdOf(connection) || 'CLIENT_ID';
  return grantCommandFor(
    { clientId, method: connection.settings.auth_method },
    permission,
    connection.cloud.graphUrl,
  );
}

export function mayNotManage(connection: EntraConnection): Finding {
  return {
    code: 'graph_permission_missing',
    message: `The application ${clientIdOf(connection)} may not manage this app registration. It needs Application.ReadWrite.All, or Application.ReadWrite.OwnedBy and to be an owner.`,
    fix: grantTo(connection, 'Application.ReadWrite.All'),
  };
}

/** Graph as an integration, with the refusals that all management calls share explained. */
export function managementGraph(connection: EntraConnection, notFound: Finding): Graph {
  const explain: Explainer = ({ status, code }) => {
    if (code === 'Directory_QuotaExceeded') {
      return {
        code: 'directory_quota_exceeded',
        message:
          'The tenant has reached its limit of directory objects, which deleted applications count against.',
        fix: 'In the portal, purge them under App registrations > Deleted applications.',
      };
    }
    if (status === 404) return notFound;
    return status === 403 ? mayNotManage(connection) : undefined;
  };
  return new Graph(connection.cloud, credentialOf(connection), explain);
}
