import { scopeOf } from '../azure/cloud.ts';
import { clientIdOf, credentialOf } from '../azure/identity.ts';
import { peekAt } from '../azure/token-claims.ts';
import type { PermissionProbe } from '../connector.ts';
import { findingsOf } from '../failure.ts';
import { Applications } from './applications.ts';
import { type EntraConnection, grantTo, mayNotManage } from './management-graph.ts';

/** Entra gives a token to an application that may do nothing, so each permission is looked for by itself. */
export async function probeEntra(connection: EntraConnection): Promise<PermissionProbe[]> {
  const token = await credentialOf(connection).getToken(scopeOf(connection.cloud, 'graph'));
  const roles = peekAt(token?.token)?.roles;
  // A token that cannot be read proves nothing against the application.
  const lacks = (pattern: RegExp): boolean => roles?.every((role) => !pattern.test(role)) ?? false;
  const mayNotReadPeople = {
    code: 'graph_permission_missing',
    message: `The application ${clientIdOf(connection)} needs Directory.Read.All to name owners and list delegated grants.`,
    fix: grantTo(connection, 'Directory.Read.All'),
  };
  return [
    {
      name: 'Read applications',
      required: true,
      findings: await findingsOf(() => new Applications(connection).first()),
    },
    {
      name: 'Change applications',
      required: true,
      findings: lacks(/^Application\.ReadWrite\./) ? [mayNotManage(connection)] : [],
    },
    {
      name: 'Read the directory',
      required: false,
      findings: lacks(/^Directory\.Read/) ? [mayNotReadPeople] : [],
    },
  ];
}
