import type { Claims } from './handler.ts';

const NAMING_CLAIMS = ['preferred_username', 'email', 'username', 'login', 'name', 'client_id', 'sub'];

/**
 * Decodes a JWT's claims without verifying it. The token came directly from its issuer, and the claims are not used for
 * authorization.
 */
export function decodeClaims(jwt: string | undefined): Claims {
  try {
    return { ...(JSON.parse(Buffer.from(jwt?.split('.')[1] ?? '', 'base64url').toString()) as Claims) };
  } catch {
    return {};
  }
}

/** Returns a display name for an identity. */
export const displayNameOf = (claims: Claims): string | null =>
  NAMING_CLAIMS.map((name) => claims[name]).find((value) => typeof value === 'string') ?? null;

/** Follows a path such as `data.token`. */
export const valueAt = (data: unknown, path: string): unknown =>
  path.split('.').reduce((inner, key) => (inner as Claims | null | undefined)?.[key], data);
