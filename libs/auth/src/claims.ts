import type { Claims } from './handler.ts';

const NAMING_CLAIMS = ['preferred_username', 'email', 'username', 'login', 'name', 'client_id', 'sub'];

/** A JWT's claims, unverified: they describe a token that its issuer just gave us, and decide nothing. */
export function claimsIn(jwt: string | undefined): Claims {
  try {
    return { ...(JSON.parse(Buffer.from(jwt?.split('.')[1] ?? '', 'base64url').toString()) as Claims) };
  } catch {
    return {};
  }
}

/** What to call an identity. */
export const nameIn = (claims: Claims): string | null =>
  NAMING_CLAIMS.map((name) => claims[name]).find((value) => typeof value === 'string') ?? null;

/** Follows a path such as `data.token`. */
export const valueAt = (data: unknown, path: string): unknown =>
  path.split('.').reduce((inner, key) => (inner as Claims | null | undefined)?.[key], data);
