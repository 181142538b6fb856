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
import { applicationOptions, applicationSource, entraSettingsOf, signInPerson } from './entra.ts';

type BareToken = Omit<Token, 'claims'>;

/** An application's secret and a workload's token are never stored, only where to find them. */
type ServerLogin =
  | { session: EntraSession }
  | { application: AuthOptions }
  | { organization: string; file: string }
  | { token: BareToken };

/** Also the proof that the server accepts the token. */
async function identified(origin: string, token: BareToken): Promise<Token> {
  const client = clientFor(origin, { get: () => token.access_token });
  const { user, organization, roles } = await unwrap(client.GET('/api/v1/auth/me'));
  return {
    ...token,
    claims: { sub: user.id, name: user.name, email: user.email, organization: organization.slug, roles },
  };
}

async function trade(origin: string, organization: string, file: string): Promise<BareToken> {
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
    ? { token: await trade(origin, organization, file) }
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
        identified(origin, await entra.acquire(scopes, (session) => keep({ session }))),
    };
  }
  return {
    flow,
    fingerprint: 'file' in state ? [await federatedToken(state.file)] : [],
    defaultScopes: [],
    acquire: async () =>
      identified(
        origin,
        'token' in state ? state.token : await trade(origin, state.organization, state.file),
      ),
  };
}

/** Keyturn itself as a handler, with one login for each server. */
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
      const person = await signInPerson(await entraSettingsOf(origin), options, terminal);
      return (
        person && {
          ...person,
          state: { session: person.state },
          token: person.token && (await identified(origin, person.token)),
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
