import { ConnectorError } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { decodeJwt, errors, type JWK, jwtVerify } from 'jose';
import { IssuerKeys } from '../../access/index.ts';
import { Problem } from '../../platform/index.ts';
import { entraClaims, type EntraClaims } from './claims.ts';
import { API_SCOPE, EntraApp } from './entra-app.service.ts';

/** Why a token is rejected, phrased to end a sentence. */
class Flaw extends Error {}

async function fetchKeys(url: string): Promise<JWK[]> {
  try {
    const response = await fetch(url, { redirect: 'error', signal: AbortSignal.timeout(10_000) });
    if (!response.ok) throw new Error(response.statusText);
    return ((await response.json()) as { keys: JWK[] }).keys;
  } catch {
    throw new ConnectorError('transient', {
      code: 'azure_unreachable',
      message: 'Cannot fetch the signing keys of Microsoft Entra ID.',
      fix: 'Try again shortly.',
    });
  }
}

/** The unverified claims of what looks like an Entra ID token. Do not trust them before `verify`. */
export function peekAtClaims(token: string): EntraClaims | undefined {
  try {
    return entraClaims.parse(decodeJwt(token));
  } catch {
    return undefined;
  }
}

/** Verifies Entra ID tokens. MSAL returns an ID token's claims without verifying them. */
@Injectable()
export class EntraTokens {
  readonly #keys = new IssuerKeys(fetchKeys);

  constructor(private readonly app: EntraApp) {}

  /** `authority` is the tenant used for the sign-in, or `organizations` for any tenant. */
  verifyIdToken(token: string, expected: { authority: string; nonce?: string }): Promise<EntraClaims> {
    const refusal = (reason: string): Problem =>
      new Problem(401, 'id_token_invalid', `The ID token was refused: ${reason}.`);
    return this.#verify(token, [this.app.registration.clientId], refusal, (claims) => {
      if (expected.authority !== 'organizations' && claims.tid !== expected.authority)
        throw new Flaw('it is from another tenant');
      if (expected.nonce !== undefined && claims.nonce !== expected.nonce)
        throw new Flaw('it belongs to another sign-in');
    });
  }

  verifyAccessToken(token: string): Promise<EntraClaims> {
    const { clientId, apiUri } = this.app.registration;
    const refusal = (reason: string): Problem =>
      new Problem(401, 'access_token_invalid', `The Entra token was refused: ${reason}.`, {
        fix: `Send an access token for Keyturn's API: az account get-access-token --scope ${apiUri}/.default`,
        headers: { 'www-authenticate': 'Bearer error="invalid_token"' },
      });
    return this.#verify(token, [clientId, apiUri], refusal, ({ scp, azp, appid, idtyp, oid, sub }) => {
      // An ID token has the same audience and signer, but names no calling application and no scope.
      const isAppOnly = idtyp === 'app' || oid === sub;
      if (!(azp ?? appid) || (scp === undefined && !isAppOnly)) throw new Flaw('it is not an access token');
      if (scp !== undefined && !scp.split(' ').includes(API_SCOPE))
        throw new Flaw(`it lacks the scope ${API_SCOPE}`);
    });
  }

  async #verify(
    token: string,
    audience: string[],
    refusal: (reason: string) => Problem,
    checkFurther: (claims: EntraClaims) => void,
  ): Promise<EntraClaims> {
    try {
      const claims = peekAtClaims(token);
      if (!claims) throw new Flaw('it names no tenant or no account');
      // Check the audience first, because only Graph can verify the signature of a Graph token.
      if (!audience.includes(claims.aud)) throw new Flaw('it is meant for another audience');
      const { issuer, jwks_uri } = await this.app.metadata(claims.tid, claims.ver);
      const keyFor = async ({ kid }: { kid?: string }): Promise<JWK> => {
        const key: JWK & { issuer?: string } = await this.#keys.find(jwks_uri, kid);
        if (claims.ver === '2.0' && key.issuer && key.issuer.replace('{tenantid}', claims.tid) !== issuer)
          throw new Flaw("it is signed with another issuer's key");
        return key;
      };
      await jwtVerify(token, keyFor, {
        algorithms: ['RS256'],
        issuer,
        audience,
        clockTolerance: 60,
        maxTokenAge: '48h',
      });
      checkFurther(claims);
      return claims;
    } catch (error) {
      throw error instanceof Flaw || error instanceof errors.JOSEError ? refusal(error.message) : error;
    }
  }
}
