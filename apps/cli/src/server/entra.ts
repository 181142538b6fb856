import {
  type AuthOptions,
  createEntraHandler,
  type EntraSession,
  type NewLogin,
  type Source,
  type Terminal,
} from '@keyturn/auth';
import { Failure } from '../failure.ts';
import { clientFor, type Schemas, unwrap } from './client.ts';

export type EntraSettings = NonNullable<Schemas['SignInOptions']['entra']>;

export async function entraSettingsOf(origin: string): Promise<EntraSettings> {
  const { entra } = await unwrap(clientFor(origin).GET('/api/v1/auth/options'));
  if (entra) return entra;
  throw new Failure('usage', `${origin} has no Entra sign-in.`, 'Use --flow token or --flow federated.');
}

/** A server gets the token that it names, so it must not be able to name Azure's or another API's. */
function scopesFor(
  { scope, client_id }: EntraSettings,
  { scopes }: AuthOptions,
  permission: string,
): string[] {
  if (scopes?.length) return scopes;
  if (scope.startsWith(`api://${client_id}/`)) return [`api://${client_id}/${permission}`];
  const wanted = scope.replace(/[^/]*$/, permission);
  throw new Failure(
    'usage',
    `The server asks for a token for ${wanted}.`,
    "If that is Keyturn's own API, pass it to `keyturn login` with --scope.",
  );
}

export function signInPerson(
  settings: EntraSettings,
  options: AuthOptions,
  terminal: Terminal,
): Promise<NewLogin<EntraSession> | undefined> {
  const { authority_host, tenant_id: tenantId, client_id: clientId } = settings;
  const entra = createEntraHandler({ tenantId, clientId }, { AZURE_AUTHORITY_HOST: authority_host });
  return entra.login({ ...options, scopes: scopesFor(settings, options, 'access_as_user') }, terminal);
}

export const applicationOptions = (
  settings: EntraSettings,
  options: AuthOptions,
  env: NodeJS.ProcessEnv,
): AuthOptions => ({
  flow: options.flow,
  federatedTokenFile: options.federatedTokenFile,
  tenantId: options.tenantId || env.AZURE_TENANT_ID || settings.tenant_id,
  scopes: scopesFor(settings, options, '.default'),
});

/** The authority comes from the environment alone: a server must not choose where a client secret is sent. */
export async function applicationSource(
  options: AuthOptions,
  env: NodeJS.ProcessEnv,
): Promise<Source<EntraSession>> {
  const source = (await createEntraHandler({}, env).ambient(options)) as Source<EntraSession>;
  return { ...source, defaultScopes: options.scopes ?? [] };
}
