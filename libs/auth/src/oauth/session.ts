import { AuthError, SignInNeeded } from '../errors.ts';
import {
  type Client,
  type Form,
  type TokenSet,
  OAuthErrorResponse,
  requestTokens,
} from './token-endpoint.ts';

const SIGN_IN_AGAIN = 'Sign in again.';

/**
 * A user's login. It stores its token endpoint and client ID, so that a configuration change cannot send the refresh
 * token elsewhere.
 */
export interface Session {
  token_url: string;
  client_id: string;
  scopes: string[];
  refresh_token?: string;
  /** Stored only when there is no refresh token, since the access token cannot be obtained again. */
  grant?: TokenSet;
}

export const startSession = ({ tokenUrl, clientId }: Client, scopes: string[], grant: TokenSet): Session => ({
  token_url: tokenUrl,
  client_id: clientId,
  scopes,
  ...(grant.refresh_token ? { refresh_token: grant.refresh_token } : { grant }),
});

/** Saves the new refresh token immediately, because a provider can invalidate the old one when it is used. */
export async function renewSession<State extends Session>(
  session: State,
  keep: (session: State) => Promise<void>,
  client: Partial<Client> = {},
  form: Form = {},
): Promise<TokenSet> {
  const { refresh_token, grant: only } = session;
  if (!refresh_token) {
    if (only && (only.expires_at ?? Infinity) > Date.now()) return only;
    throw new SignInNeeded('The login has expired and has no refresh token.', SIGN_IN_AGAIN);
  }

  const grant = await requestTokens(
    { tokenUrl: session.token_url, ...client, clientId: session.client_id },
    { grant_type: 'refresh_token', refresh_token, ...form },
  ).catch((error: unknown) => {
    if (!(error instanceof OAuthErrorResponse)) throw error;
    if (error.kind === 'unauthenticated' && !error.fix) throw new SignInNeeded(error.message, SIGN_IN_AGAIN);
    throw new AuthError(error.kind, error.message, error.fix ?? SIGN_IN_AGAIN);
  });
  if (grant.refresh_token) await keep({ ...session, refresh_token: grant.refresh_token });
  return grant;
}
