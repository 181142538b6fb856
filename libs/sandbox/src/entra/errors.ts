import { randomUUID } from 'node:crypto';
import { Refusal } from '../host.ts';

const ERRORS = {
  50011: [400, 'invalid_request', 'The redirect URI does not match those registered for the application.'],
  50013: [400, 'invalid_grant', 'The assertion is not a valid user token for this application.'],
  50027: [401, 'invalid_client', 'The client assertion is not a valid JWT for this endpoint.'],
  50034: [400, 'invalid_grant', 'The user account does not exist in this directory.'],
  50057: [400, 'invalid_grant', 'The user account is disabled.'],
  50076: [400, 'invalid_grant', 'Multi-factor authentication is required to access this resource.'],
  50079: [
    400,
    'invalid_grant',
    'The user must enrol in multi-factor authentication to access this resource.',
  ],
  50105: [400, 'invalid_grant', 'The user is not assigned to the application.'],
  50173: [400, 'invalid_grant', 'The grant was revoked, and a fresh sign-in is needed.'],
  50194: [
    400,
    'invalid_request',
    'The application is not multi-tenant, so it needs a tenant-specific endpoint.',
  ],
  53003: [400, 'interaction_required', 'Access has been blocked by Conditional Access policies.'],
  54005: [400, 'invalid_grant', 'The authorization code is unknown, expired or already redeemed.'],
  65001: [400, 'invalid_grant', 'The user or administrator has not consented to use the application.'],
  70000: [400, 'authorization_declined', 'The person declined the sign-in.'],
  70003: [400, 'unsupported_grant_type', 'The grant type is not supported.'],
  70011: [400, 'invalid_scope', 'The value of the scope parameter is not valid.'],
  70016: [400, 'authorization_pending', 'The person has not finished signing in.'],
  70018: [400, 'bad_verification_code', 'The device code is unknown.'],
  70019: [400, 'expired_token', 'The device code has expired.'],
  70021: [400, 'invalid_request', 'No matching federated identity record was found for the assertion.'],
  90002: [400, 'invalid_request', 'The tenant was not found.'],
  500011: [400, 'invalid_resource', 'The resource principal was not found in the tenant.'],
  500113: [400, 'invalid_request', 'No reply address is registered for the application.'],
  501481: [400, 'invalid_grant', 'The code_verifier does not match the code_challenge.'],
  700016: [400, 'unauthorized_client', 'The application was not found in the directory.'],
  700024: [401, 'invalid_client', 'The client assertion is not within its valid time range.'],
  700025: [401, 'invalid_client', 'The client is public, so it must present no secret or assertion.'],
  700027: [401, 'invalid_client', 'The client assertion is not signed by a valid, registered key.'],
  700082: [400, 'invalid_grant', 'The refresh token has expired due to inactivity.'],
  700211: [401, 'invalid_client', 'No federated identity record matches the issuer of the assertion.'],
  700212: [401, 'invalid_client', 'No federated identity record matches the audience of the assertion.'],
  700213: [401, 'invalid_client', 'No federated identity record matches the subject of the assertion.'],
  900144: [400, 'invalid_request', 'A required parameter is missing from the request.'],
  1002012: [400, 'invalid_scope', 'Client credential flows need a scope that ends in /.default.'],
  7000112: [400, 'unauthorized_client', 'The application is disabled.'],
  7000215: [401, 'invalid_client', 'Invalid client secret provided.'],
  7000218: [401, 'invalid_client', 'The request body must contain client_assertion or client_secret.'],
  7000222: [401, 'invalid_client', 'The provided client secret is expired.'],
  7000229: [401, 'invalid_client', 'The client application is missing a service principal in the tenant.'],
  9002313: [400, 'invalid_grant', 'The request is malformed or invalid.'],
} as const;

export class EntraError extends Refusal {
  readonly error: string;
  readonly description: string;

  constructor(code: keyof typeof ERRORS, extra: object = {}) {
    const [status, error, text] = ERRORS[code];
    const description = `AADSTS${code}: ${text}`;
    super(status, {
      error,
      error_description: description,
      error_codes: [code],
      timestamp: new Date().toISOString(),
      trace_id: randomUUID(),
      correlation_id: randomUUID(),
      ...extra,
    });
    this.error = error;
    this.description = description;
  }
}
