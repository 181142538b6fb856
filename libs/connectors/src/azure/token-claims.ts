import { decodeJwt } from 'jose';
import { z } from 'zod';

const claims = z.object({
  iss: z.string().optional(),
  sub: z.string().optional(),
  oid: z.string().optional(),
  scp: z.string().optional(),
  roles: z.array(z.string()).default([]),
});

export type TokenClaims = z.output<typeof claims>;

/** For diagnosis only: nothing is verified, and Microsoft may make its tokens unreadable at any time. */
export function peekAt(token: string | undefined): TokenClaims | undefined {
  try {
    return claims.parse(decodeJwt(token ?? ''));
  } catch {
    return undefined;
  }
}
