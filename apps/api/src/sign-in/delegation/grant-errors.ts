import { AuthError, InteractionRequiredAuthError } from '@azure/msal-node';

export interface GrantFailure {
  code:
    | 'consent_missing'
    | 'mfa_required'
    | 'grant_expired'
    | 'grant_revoked'
    | 'no_refresh_token'
    | 'conditional_access_blocked';
  message: string;
  /** The claims challenge from Entra ID, which the next sign-in must pass back. */
  claims?: string;
}

export const BLOCKED_FIX =
  "Signing in again does not help. Ask an Entra administrator to find the policy in the sign-in logs. Keyturn's server asks for the token, so a policy on location or device sees the server and not your browser.";

const EXPIRED = /AADSTS(700082|70008|70043|500133):/;

/**
 * Why Entra ID rejected a user's OAuth grant. Undefined for other failures, such as an outage or a wrong client secret.
 */
export function grantFailureIn(error: unknown): GrantFailure | undefined {
  if (!(error instanceof AuthError)) return undefined;
  const { errorCode, subError, message } = error;
  if (errorCode === 'no_tokens_found') {
    return {
      code: 'no_refresh_token',
      message:
        'Microsoft Entra ID returned no refresh token, because the sign-in app lacks consent for offline_access.',
    };
  }
  if (errorCode === 'refresh_token_expired' || EXPIRED.test(message))
    return { code: 'grant_expired', message: 'The sign-in with Microsoft Entra ID has expired.' };
  if (message.includes('AADSTS53003:'))
    return {
      code: 'conditional_access_blocked',
      message: 'A Conditional Access policy blocks the token request (AADSTS53003).',
    };
  if (errorCode !== 'invalid_grant' && !(error instanceof InteractionRequiredAuthError)) return undefined;

  if (subError === 'consent_required' || message.includes('AADSTS65001:'))
    return { code: 'consent_missing', message: 'Nobody has consented to Keyturn using this API for you.' };
  const claims = (error instanceof InteractionRequiredAuthError && error.claims) || undefined;
  if (claims || /AADSTS(50076|50079):/.test(message))
    return {
      code: 'mfa_required',
      message: message.includes('AADSTS50079:')
        ? 'Security defaults or Conditional Access ask for MFA, and the account must first register a second factor.'
        : 'Security defaults or Conditional Access ask for a stronger sign-in, such as MFA.',
      claims,
    };
  const reason = /AADSTS\d+/.exec(message)?.[0] ?? errorCode;
  return {
    code: 'grant_revoked',
    message: `Microsoft Entra ID has revoked the sign-in, or the account is disabled or removed (${reason}).`,
  };
}
