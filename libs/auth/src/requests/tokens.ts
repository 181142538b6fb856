import { z } from 'zod';
import type { Auth } from '../auth.ts';
import { checkOptions } from '../capabilities.ts';
import { decodeClaims } from '../claims.ts';
import { AuthError } from '../errors.ts';
import { readYaml } from '../files/yaml.ts';
import type { Token } from '../handler.ts';
import { accessToken } from '../oauth/token-endpoint.ts';
import type { Registry } from '../registry.ts';
import type { Requirement } from './render.ts';

/** Supplies the tokens for a requests file. */
export interface Tokens {
  /** Throws if the token cannot be supplied. Called before any request is sent. */
  check(requirement: Requirement): Promise<unknown>;
  get(requirement: Requirement): Promise<Token>;
  /** Undefined if a rejected token cannot be replaced. */
  renew?(requirement: Requirement): Promise<Token>;
}

export function tokensFrom(auth: Auth, registry: Registry): Tokens {
  async function acquire(
    { provider, scopes, hostname, min_valid_for_seconds }: Requirement,
    forceRefresh: boolean,
  ): Promise<Token> {
    return auth.token(await registry.get(provider), {
      scopes,
      hostname,
      minValidForMs: min_valid_for_seconds * 1000,
      forceRefresh,
    });
  }
  return {
    check: async ({ provider, scopes, hostname }) =>
      checkOptions(await registry.get(provider), { scopes, hostname }, 'token'),
    get: (requirement) => acquire(requirement, false),
    renew: (requirement) => acquire(requirement, true),
  };
}

const supplied = z.record(
  z.string(),
  z.preprocess(
    (entry) => (typeof entry === 'string' ? { access_token: entry } : entry),
    z.object({
      access_token: accessToken,
      expires_at: z.iso.datetime({ offset: true }).nullish(),
      claims: z.record(z.string(), z.unknown()).optional(),
    }),
  ),
);

/** Reads tokens that an external executor obtained, keyed by the IDs from `render`. No other token source is used. */
export async function suppliedTokens(path: string): Promise<Tokens> {
  const entries = new Map(Object.entries(await readYaml(path, supplied)));
  async function get({ id, min_valid_for_seconds: seconds }: Requirement): Promise<Token> {
    const entry = entries.get(id);
    if (!entry)
      throw new AuthError(
        'unauthenticated',
        `No token was supplied for "${id}".`,
        'Run `keyturn requests render` to list the token IDs.',
      );
    const expires_at = entry.expires_at ? Date.parse(entry.expires_at) : null;
    if (expires_at !== null && expires_at < Date.now() + seconds * 1000)
      throw new AuthError(
        'unauthenticated',
        `The token supplied for "${id}" expires too soon. Supply one that is valid for at least ${seconds} seconds.`,
      );
    return {
      access_token: entry.access_token,
      expires_at,
      claims: entry.claims ?? decodeClaims(entry.access_token),
    };
  }
  return { check: get, get };
}
