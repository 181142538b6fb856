import { text } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { createLocalJWKSet, decodeJwt, errors, jwtVerify, type JWTVerifyGetKey } from 'jose';
import { In } from 'typeorm';
import { z } from 'zod';
import { Audit } from '../../audit/index.ts';
import { Organizations, requireActive } from '../../organizations/index.ts';
import { type Actor, Database, Problem, type RequestOrigin, Settings } from '../../platform/index.ts';
import { Federation, Principal } from '../access.entity.ts';
import { Credentials, type IssuedCredential } from '../credentials/credentials.service.ts';
import { IssuerKeys } from '../issuer-keys.ts';
import { fetchIssuerKeys } from './issuer-discovery.ts';

const LIFETIME_MS = 15 * 60_000;
const ALGORITHMS = ['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512', 'ES256', 'ES384', 'ES512'];

const claim = text(500);
const presentedClaims = z.object({ iss: claim, sub: claim, aud: z.union([claim, z.array(claim).max(20)]) });

interface Presented {
  issuer: string;
  subject: string;
  audiences: string[];
}

const refused = (detail: string, fix?: string): Problem =>
  new Problem(401, 'federated_login_refused', detail, { fix });

function readUnverified(token: string): Presented {
  try {
    const { iss, sub, aud } = presentedClaims.parse(decodeJwt(token));
    return { issuer: iss, subject: sub, audiences: [aud].flat() };
  } catch {
    throw refused('The token is not a JWT with an issuer, a subject and an audience.');
  }
}

/** Exchanges a workload's OIDC token for a short-lived Keyturn JWT, so that the workload stores no secret. */
@Injectable()
export class FederatedLogin {
  readonly #keys: IssuerKeys;

  constructor(
    settings: Settings,
    private readonly database: Database,
    private readonly organizations: Organizations,
    private readonly credentials: Credentials,
    private readonly audit: Audit,
  ) {
    this.#keys = new IssuerKeys((issuer) => fetchIssuerKeys(settings.network.guard, issuer));
  }

  async exchange(slug: string, token: string, from: RequestOrigin): Promise<IssuedCredential> {
    const { issuer, subject, audiences } = readUnverified(token);
    const organization = await this.organizations.find({ slug });
    // Fetch keys only from an issuer that an admin configured, never from one that only the token names.
    const federation =
      organization &&
      (await this.database.transaction(organization.id, (tx) =>
        tx.manager.findOneBy(Federation, { issuer, subject, audience: In(audiences) }),
      ));
    if (!federation) {
      throw refused(
        `No machine identity in ${slug} trusts the issuer "${issuer}" with the subject "${subject}" and the audience "${audiences.join('" or "')}".`,
        'Under Access, add a federation with exactly these values to a machine identity. Letter case and a trailing slash matter.',
      );
    }

    const flaw = await this.#flawIn(token, federation);
    const issued = await this.database.transaction(organization.id, async (tx) => {
      const { id, name } = await tx.get(Principal, { id: federation.principal_id }, 'machine');
      const actor: Actor = { ...from, organizationId: organization.id, type: 'machine', id, name };
      this.audit.record(tx, actor, {
        action: 'machine.logged_in',
        outcome: flaw ? 'denied' : 'success',
        target: { type: 'machine', id, name },
        details: { issuer, subject, ...(flaw && { reason: flaw }) },
      });
      if (flaw) return undefined;
      requireActive(organization);
      const expires_at = new Date(Date.now() + LIFETIME_MS);
      return this.credentials.issue(tx, {
        kind: 'jwt',
        principal_id: id,
        federation_id: federation.id,
        name,
        expires_at,
      });
    });
    if (!issued) throw refused(`The token was refused: ${flaw}.`);
    return issued;
  }

  async #flawIn(token: string, { issuer, audience, subject, jwks }: Federation): Promise<string | undefined> {
    const key: JWTVerifyGetKey = async (header, jws) =>
      createLocalJWKSet(jwks ?? { keys: [await this.#keys.find(issuer, header.kid)] })(header, jws);
    try {
      const expected = { issuer, audience, subject, algorithms: ALGORITHMS, requiredClaims: ['exp'] };
      await jwtVerify(token, key, { ...expected, clockTolerance: 60 });
      return undefined;
    } catch (error) {
      if (error instanceof errors.JOSEError) return error.message;
      if (error instanceof TypeError || error instanceof DOMException)
        return "the issuer's key is not usable";
      throw error;
    }
  }
}
