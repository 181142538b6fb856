import type { Context } from '../context.ts';
import type { Api, ServicePrincipal } from '../directory/model.ts';
import { EntraError } from './errors.ts';

const OPENID_SCOPES = new Set(['openid', 'profile', 'email', 'offline_access']);
const GRAPH = 'https://graph.microsoft.com';

/** Each API answers to its public name, and Graph and ARM also to their address in the sandbox. */
export function apiNamed({ urls }: Context, resource: string): Api | undefined {
  const apis = new Map<string, Api>([
    [GRAPH, 'graph'],
    [urls.graph, 'graph'],
    ['https://management.azure.com', 'arm'],
    [urls.arm, 'arm'],
    ['https://vault.azure.net', 'vault'],
    ['https://database.windows.net', 'sql'],
  ]);
  return apis.get(resource.replace(/\/+$/, ''));
}

export interface ScopeRequest {
  api: Api;
  resource: string;
  /** Permissions on that resource, or `.default`. */
  names: string[];
  openId: string[];
}

export function parseScopes(context: Context, scope: string): ScopeRequest {
  const all = scope.split(' ').filter(Boolean);
  const named = all
    .filter((entry) => !OPENID_SCOPES.has(entry))
    .map((entry) => {
      const slash = entry.lastIndexOf('/');
      return { resource: slash < 0 ? GRAPH : entry.slice(0, slash), name: entry.slice(slash + 1) };
    });
  const resource = named[0]?.resource ?? GRAPH;
  const names = named.map((entry) => entry.name);

  const api = apiNamed(context, resource);
  if (!api) throw new EntraError(500011);
  const mixesApis = named.some((entry) => apiNamed(context, entry.resource) !== api);
  if (mixesApis || (names.includes('.default') && names.length > 1)) throw new EntraError(70011);
  return { api, resource, names, openId: all.filter((entry) => OPENID_SCOPES.has(entry)) };
}

/** A token carries everything consented for its resource, and is refused if it asks for more. */
export function consentedScopes(principal: ServicePrincipal, request: ScopeRequest): string[] {
  const consented = principal.delegatedPermissions[request.api] ?? [];
  const lacking = request.names.some((name) => name !== '.default' && !consented.includes(name));
  if (lacking || consented.length === 0) throw new EntraError(65001, { suberror: 'consent_required' });
  return consented;
}
