import { resolve } from 'node:path';
import {
  ambientFlow,
  type AuthOptions,
  createEntraHandler,
  type EntraSession,
  federatedToken,
  type Handler,
  type NewLogin,
  type Source,
  type Token,
} from '@keyturn/auth';
import { Failure } from '../failure.ts';
import { readSecret } from '../terminal/input.ts';
import { originOf, SERVER_HANDLER } from './address.ts';
import { checkedToken, clientFor, unwrap } from './client.ts';
import { applicationOptions, applicationSource, entraSettingsOf, signInUser } from './entra.ts';

type BareToken = Omit<Token, 'claims'>;

/** Client secrets and workload tokens are never stored. The login records only where to read them. */
type ServerLogin =
  | { session: EntraSession }
  | { application: AuthOptions }
  | { organization: string; file: string }
  | { token: BareToken };

/** Adds the caller's identity to the token. This also verifies that the server accepts the token. */
async function withIdentity(origin: string, token: BareToken): Promise<Token> {
  const client = clientFor(origin, { get: () => token.access_token });
  const { user, organization, roles } = await unwrap(client.GET('/api/v1/auth/me'));
  return {
    ...token,
    claims: { sub: user.id, name: user.name, email: user.email, organization: organization.slug, roles },
  };
}

async function exchangeFederatedToken(
  origin: string,
  organization: string,
  file: string,
): Promise<BareToken> {
  const body = { organization, token: await federatedToken(file) };
  const { token, expires_at } = await unwrap(
    clientFor(origin).POST('/api/v1/auth/federated/login', { body }),
  );
  return { access_token: token, expires_at: Date.parse(expires_at) };
}

async function federate(origin: string, organization?: string, file?: string): Promise<ServerLogin> {
  if (!organization || !file)
    throw new Failure('usage', 'The federated flow needs --organization and --federated-token-file.');
  return file === '-'
    ? { token: await exchangeFederatedToken(origin, organization, file) }
    : { organization, file: resolve(file) };
}

async function sourceOf(
  origin: string,
  { flow, state }: NewLogin<ServerLogin>,
  env: NodeJS.ProcessEnv,
): Promise<Source<ServerLogin>> {
  if ('session' in state || 'application' in state) {
    const entra =
      'session' in state
        ? await createEntraHandler({}, {}).resume({ flow, state: state.session }, {})
        : await applicationSource(state.application, env);
    return {
      ...entra,
      acquire: async (scopes, keep) =>
        withIdentity(origin, await entra.acquire(scopes, (session) => keep({ session }))),
    };
  }
  return {
    flow,
    fingerprint: 'file' in state ? [await federatedToken(state.file)] : [],
    defaultScopes: [],
    acquire: async () =>
      withIdentity(
        origin,
        'token' in state ? state.token : await exchangeFederatedToken(origin, state.organization, state.file),
      ),
  };
}

/** The auth handler for Keyturn servers. It stores one login for each server. */
export function createServerHandler(
  server: string | undefined,
  env: NodeJS.ProcessEnv,
): Handler<ServerLogin> {
  const originFor = ({ hostname }: AuthOptions): string => originOf(hostname ?? server);
  const account = (options: AuthOptions): string => ((options.hostname ?? server) ? originFor(options) : '');

  async function asApplication(flow: string, options: AuthOptions): Promise<NewLogin<ServerLogin>> {
    const federatedTokenFile = options.federatedTokenFile && resolve(options.federatedTokenFile);
    const application = applicationOptions(
      await entraSettingsOf(originFor(options)),
      { ...options, flow, federatedTokenFile },
      env,
    );
    return { flow, state: { application } };
  }

  return {
    name: SERVER_HANDLER,
    description: 'A Keyturn server',
    capabilities: [
      'scopes_on_login',
      'tenant_id',
      'hostname',
      'federated_token',
      'callback_port',
      'login_hint',
    ],
    flows: ['browser', 'device-code', 'service-principal', 'workload-identity', 'token', 'federated'],
    account,

    async ambient(options) {
      if (!env.KEYTURN_TOKEN || !server || options.flow || account(options) !== account({})) return undefined;
      const token = { access_token: checkedToken(env.KEYTURN_TOKEN, 'KEYTURN_TOKEN'), expires_at: null };
      return {
        ...(await sourceOf(originFor(options), { flow: 'token', state: { token } }, env)),
        fingerprint: null,
      };
    },

    async login(options, terminal) {
      const origin = originFor(options);
      const { flow } = options;
      if (flow === 'federated')
        return { flow, state: await federate(origin, env.KEYTURN_ORGANIZATION, options.federatedTokenFile) };
      const applicationFlow = ambientFlow(options, env);
      if (applicationFlow) return asApplication(applicationFlow, options);
      if (flow === 'token') {
        const access_token = checkedToken(await readSecret('API token'), 'The input');
        return { flow, state: { token: { access_token, expires_at: null } } };
      }
      const person = await signInUser(await entraSettingsOf(origin), options, terminal);
      return (
        person && {
          ...person,
          state: { session: person.state },
          token: person.token && (await withIdentity(origin, person.token)),
        }
      );
    },

    resume: (login, options) => sourceOf(originFor(options), login, env),

    async fallback(options) {
      const flow = account(options) && ambientFlow(options, env);
      if (!flow) return undefined;
      const source = await sourceOf(originFor(options), await asApplication(flow, options), env);
      return { ...source, fingerprint: [account(options), source.fingerprint] };
    },
  };
}
