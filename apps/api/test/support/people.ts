import { hash, randomUUID } from 'node:crypto';
import { Browser, IDS } from '@keyturn/sandbox';
import { uniqueName } from './fixtures.ts';

/** A new person in the sandbox's directory, for a test to change as it likes. */
export function addPerson({ sandbox: { world } }, roles = [], fields = {}) {
  const userPrincipalName = `${uniqueName('person')}@contoso.example`;
  const person = {
    ...structuredClone(world.users.find((user) => user.userPrincipalName === 'nobody@contoso.example')),
    id: randomUUID(),
    userPrincipalName,
    mail: userPrincipalName,
    appRoles: { [IDS.signInClient]: roles },
    ...fields,
  };
  world.users.push(person);
  return person;
}

/** A client signed in as a new person, with their directory entry as `person` and their Keyturn id as `id`. */
export async function newcomer(keyturn, roles, fields) {
  const person = addPerson(keyturn, roles, fields);
  const client = await keyturn.signIn(person.userPrincipalName);
  return Object.assign(client, { person, id: (await client.get('/auth/me')).user.id });
}

export const signInApp = ({ sandbox }) =>
  sandbox.world.applications.find(({ appId }) => appId === IDS.signInClient);

export const signInPrincipal = ({ sandbox }, tenantId = IDS.contoso) =>
  sandbox.world.servicePrincipals.find(
    (found) => found.appId === IDS.signInClient && found.tenantId === tenantId,
  );

export const admitFabrikam = ({ admin }) =>
  admin.post('/installation/organizations', { slug: 'fabrikam', tenant_id: IDS.fabrikam });

export const rolesOf = async (client) => (await client.get('/auth/me')).roles;

/** Entra's token answer for a person, as a program with the code flow would get it. */
export async function entraTokens(
  { sandbox: { urls, apps } },
  login_hint,
  scope = `api://${IDS.signInClient}/access_as_user`,
  extra = {},
) {
  const common = {
    client_id: IDS.signInClient,
    redirect_uri: 'http://localhost/api/v1/auth/sso/entra/callback',
    scope: `openid ${scope}`,
  };
  const code_verifier = randomUUID();
  const code_challenge = hash('sha256', code_verifier, 'base64url');
  const query = new URLSearchParams({
    ...common,
    response_type: 'code',
    login_hint,
    code_challenge,
    ...extra,
  });
  const redirect = await new Browser().request(`${urls.signIn}/organizations/oauth2/v2.0/authorize?${query}`);
  const code = new URL(redirect.headers.get('location')).searchParams.get('code');
  const grant = {
    grant_type: 'authorization_code',
    code,
    code_verifier,
    client_secret: apps.signIn.clientSecret,
  };
  const response = await fetch(`${urls.authority}/organizations/oauth2/v2.0/token`, {
    method: 'POST',
    body: new URLSearchParams({ ...common, ...grant }),
  });
  return response.json();
}
