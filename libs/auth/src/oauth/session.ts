import { AuthError, SignInNeeded } from '../errors.ts';
import { type Client, type Form, type Grant, OAuthRefusal, requestGrant } from './token-endpoint.ts';

const SIGN_IN_AGAIN = 'Sign in again.';

/** A person's sign-in. It names its own endpoint and client, so no later setting can send its token elsewhere. */
export interface Session {
  token_url: string;
  client_id: string;
  scopes: string[];
  refresh_token?: string;
  /** Kept only where there is no refresh token, and so no other way to a token. */
  grant?: Grant;
}

export const startSession = ({ tokenUrl, clientId }: Client, scopes: string[], grant: Grant): Session => ({
  token_url: tokenUrl,
  client_id: clientId,
  scopes,
  ...(grant.refresh_token ? { refresh_token: grant.refresh_token } : { grant }),
});

/** The old refresh token may be dead once it is used, so the new one is stored before anything else happens. */
export async function renewSession<State extends Session>(
  session: State,
  keep: (session: State) => Promise<void>,
  client: Partial<Client> = {},
  form: Form = {},
): Promise<Grant> {
  const { refresh_token, grant: only } = session;
  if (!refresh_token) {
    if (only && (only.expires_at ?? Infinity) > Date.now()) return only;
    throw new SignInNeeded('The sign-in has expired, and gave no refresh token.', SIGN_IN_AGAIN);
  }

  const grant = await requestGrant(
    { tokenUrl: session.token_url, ...client, clientId: session.client_id },
    { grant_type: 'refresh_token', refresh_token, ...form },
  ).catch((error: unknown) => {
    if (!(error instanceof OAuthRefusal)) throw error;
    if (error.kind === 'unauthenticated' && !error.fix) throw new SignInNeeded(error.message, SIGN_IN_AGAIN);
    throw new AuthError(error.kind, error.message, error.fix ?? SIGN_IN_AGAIN);
  });
  if (grant.refresh_token) await keep({ ...session, refresh_token: grant.refresh_token });
  return grant;
}
