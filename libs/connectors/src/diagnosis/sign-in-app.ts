import type { Application } from '@microsoft/microsoft-graph-types';
import { type EntraClient, EXPLANATIONS } from '../azure/entra-explanations.ts';
import type { Finding } from '../failure.ts';
import { API_APP_IDS, GRAPH_PERMISSION_IDS, requestCommand } from '../graph/permissions.ts';
import { sh } from '../shell.ts';
import type { Impersonation, ListedPermission, Registration } from './registration.ts';

type Permission = Omit<ListedPermission, 'type'>;

const GRAPH_PERMISSIONS: Permission[] = Object.entries(GRAPH_PERMISSION_IDS.delegated).map(([name, id]) => ({
  api: API_APP_IDS.graph,
  id,
  name,
}));

/** The delegated permissions that the sign-in app needs. */
const neededWith = ({ arm, key_vault }: Impersonation): Permission[] => [
  ...GRAPH_PERMISSIONS,
  { ...arm, name: 'user_impersonation on Azure Resource Manager' },
  { ...key_vault, name: 'user_impersonation on Key Vault' },
];

/** The fallback for app discovery, which is optional. */
const FALLBACK = 'Application.Read.All';

const withoutLocalhostPort = (uri = ''): string => uri.replace(/^(https?:\/\/localhost):\d+/, '$1');

function checkRedirect({ web }: Application, client: EntraClient): Finding[] {
  const registered = web?.redirectUris ?? [];
  if (registered.map((uri) => withoutLocalhostPort(uri)).includes(withoutLocalhostPort(client.redirectUri)))
    return [];
  const finding = EXPLANATIONS[registered.length > 0 ? 50011 : 500113]?.(client);
  return finding
    ? [{ ...finding, message: `${finding.message} It lists ${registered.join(', ') || 'none'}.` }]
    : [];
}

function checkGroupClaims({ optionalClaims }: Application): Finding[] {
  const claims = [...(optionalClaims?.idToken ?? []), ...(optionalClaims?.accessToken ?? [])];
  if (!claims.some(({ additionalProperties }) => additionalProperties?.includes('emit_as_roles'))) return [];
  return [
    {
      code: 'groups_emitted_as_roles',
      message:
        'The groups claim is set to emit_as_roles. Group ids then replace the app roles in every token, and no mapping matches.',
      fix: 'In the portal, under App registrations > Token configuration > groups, clear "Emit groups as role claims" for each token type.',
    },
  ];
}

function lacking({ api, id, name }: Permission, listed: ListedPermission[], clientId: string): Finding {
  const fix = requestCommand(clientId, api, `${id}=Scope`);
  if (name === 'offline_access') {
    const message =
      'The sign-in app lacks offline_access. Without a refresh token, browsing Azure stops an hour after sign-in, or never starts.';
    return { code: 'offline_access_missing', message, fix };
  }
  if (listed.some((other) => other.name === name && other.type === 'Role')) {
    const message = `The sign-in app has ${name} as an Application permission. Keyturn uses it as the signed-in person, so it must be Delegated.`;
    return { code: 'permission_wrong_type', message, fix };
  }
  return {
    code: 'permission_missing',
    message: `The sign-in app lacks the delegated permission ${name}.`,
    fix,
  };
}

function checkExcess({ listed, assigned }: Registration, clientId: string): Finding[] {
  const isNeeded = ({ id, name, type }: ListedPermission): boolean =>
    type === 'Role' ? name === FALLBACK : GRAPH_PERMISSIONS.some((needed) => needed.id === id);
  const excess = listed.filter((permission) => permission.api === API_APP_IDS.graph && !isNeeded(permission));
  const revoke = 'Revoke its consent in the portal, under Enterprise applications > Permissions';
  const finding = (name: string, type: string, fix: string): Finding => ({
    code: 'permission_excess',
    message: `The sign-in app has the ${type} permission ${name}. Keyturn never uses it, but an attacker with a stolen credential could.`,
    fix,
  });
  return [
    ...excess.map(({ api, id, name, type }) =>
      finding(
        name,
        type === 'Role' ? 'application' : 'delegated',
        `${revoke}, and take it off the list: ${sh`az ad app permission delete --id ${clientId} --api ${api} --api-permissions ${id}`}`,
      ),
    ),
    ...assigned
      .filter((name) => name !== FALLBACK && !excess.some((permission) => permission.name === name))
      .map((name) => finding(name, 'application', `${revoke}.`)),
  ];
}

/** What is wrong with the sign-in app's registration. Consent shows only in tokens, so it is checked there. */
export function checkSignInRegistration(
  registration: Registration,
  client: EntraClient,
  impersonation: Impersonation,
): Finding[] {
  const { application, listed } = registration;
  if (!application) return [];
  const missing = neededWith(impersonation).filter(
    ({ api, id }) => !listed.some((permission) => permission.api === api && permission.id === id),
  );
  return [
    ...checkRedirect(application, client),
    ...missing.map((permission) => lacking(permission, listed, client.clientId)),
    ...checkGroupClaims(application),
    ...checkExcess(registration, client.clientId),
  ];
}

/** Microsoft Entra ID rejects these people on its own error page (AADSTS50105), so Keyturn never sees the failure. */
export function checkAssignedGroups(client: EntraClient, unassigned: string[]): Finding[] {
  const finding = unassigned.length > 0 ? EXPLANATIONS[50105]?.(client) : undefined;
  return finding
    ? [{ ...finding, message: `${finding.message} These mapped groups are not: ${unassigned.join(', ')}.` }]
    : [];
}
