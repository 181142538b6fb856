import { Injectable } from '@nestjs/common';
import { createRemoteJWKSet, errors, jwtVerify, type JWTVerifyGetKey } from 'jose';
import { z } from 'zod';
import { Problem } from '../platform/index.ts';
import type { Attempt } from './attempts.service.ts';
import { EntraApp } from './entra-app.service.ts';

const entraClaims = z.object({
  iss: z.string(),
  tid: z.guid(),
  oid: z.guid(),
  nonce: z.string().optional(),
  name: z.string().optional(),
  email: z.string().optional(),
  preferred_username: z.string().optional(),
  roles: z.array(z.string()).default([]),
});

export type EntraClaims = z.output<typeof entraClaims>;

const refused = (reason: string): Problem =>
  new Problem(401, 'id_token_invalid', `The ID token was refused: ${reason}.`);

/** Verifies what Entra signs. MSAL hands over an ID token's claims without checking them. */
@Injectable()
export class EntraTokens {
  readonly #keySets = new Map<string, JWTVerifyGetKey>();

  constructor(private readonly app: EntraApp) {}

  async verifyIdToken(token: string, { authority, nonce }: Attempt): Promise<EntraClaims> {
    const { issuer, jwks_uri } = await this.app.metadata(authority);
    const keys = this.#keySets.get(jwks_uri) ?? createRemoteJWKSet(new URL(jwks_uri));
    this.#keySets.set(jwks_uri, keys);

    const { payload } = await jwtVerify(token, keys, {
      algorithms: ['RS256'],
      audience: this.app.registration.clientId,
      requiredClaims: ['exp', 'iat'],
      clockTolerance: 60,
    }).catch((error: unknown) => {
      throw error instanceof errors.JOSEError ? refused(error.message) : this.app.explain(error, authority);
    });
    const claims = entraClaims.safeParse(payload).data;
    if (!claims) throw refused('it names no tenant or no person');
    if (claims.iss !== issuer.replace('{tenantid}', claims.tid))
      throw refused('its issuer is not its tenant');
    if (authority !== 'organizations' && claims.tid !== authority) throw refused('it is from another tenant');
    if (claims.nonce !== nonce) throw refused('it belongs to another sign-in');
    return claims;
  }
}
