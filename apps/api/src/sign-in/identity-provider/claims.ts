import { type Cloud, ConnectorError, Graph, type TokenCredential } from '@keyturn/connectors';
import { id, type SeenClaims } from '@keyturn/contracts';
import { z } from 'zod';
import type { EntraProfile } from '../../access/index.ts';

const lowerCaseList = z.array(z.string().toLowerCase());

export const entraClaims = z.object({
  ver: z.enum(['1.0', '2.0']),
  aud: z.string(),
  tid: id,
  oid: id,
  sub: z.string(),
  iat: z.number(),
  exp: z.number(),
  nonce: z.string().optional(),
  name: z.string().optional(),
  email: z.string().optional(),
  scp: z.string().optional(),
  idtyp: z.string().optional(),
  azp: z.string().optional(),
  appid: z.string().optional(),
  roles: lowerCaseList.default([]),
  groups: lowerCaseList.optional(),
  hasgroups: z.union([z.boolean(), z.stringbool()]).optional(),
  _claim_names: z.object({ groups: z.string().optional() }).optional(),
});

export type EntraClaims = z.output<typeof entraClaims>;

interface Membership {
  '@odata.type': string;
  id: string;
  securityEnabled?: boolean | null;
}

/** Ignores the token's overage link, which may point to the retired Azure AD Graph or to any other host. */
async function groupsFromGraph(cloud: Cloud, credential: TokenCredential): Promise<string[]> {
  try {
    const memberships = await new Graph(cloud, credential).list<Membership>(
      '/me/transitiveMemberOf?$select=id,securityEnabled&$top=999',
    );
    return memberships
      .filter((entry) => entry['@odata.type'] === '#microsoft.graph.group' && entry.securityEnabled !== false)
      .map((group) => group.id.toLowerCase());
  } catch (error) {
    if (!(error instanceof ConnectorError)) throw error;
    throw new ConnectorError('transient', {
      code: 'groups_unavailable',
      message: `This account has too many groups for its token, and Microsoft Graph would not list them. No role was changed. ${error.message}`,
      fix: error.finding.fix,
    });
  }
}

function seenIn({ roles, groups }: EntraClaims): SeenClaims {
  return { roles, groups: groups ?? [], groups_from: groups ? 'token' : 'nowhere' };
}

/** `credential` is used only for a groups overage, when the user's groups do not fit in the token. */
export async function personIn(
  claims: EntraClaims,
  cloud: Cloud,
  credential: TokenCredential,
): Promise<EntraProfile> {
  const overage = claims.hasgroups === true || claims._claim_names?.groups !== undefined;
  return {
    kind: 'person',
    object_id: claims.oid,
    name: claims.name ?? claims.oid,
    email: claims.email,
    claims: overage
      ? { roles: claims.roles, groups: await groupsFromGraph(cloud, credential), groups_from: 'graph' }
      : seenIn(claims),
  };
}

export function applicationIn(claims: EntraClaims): EntraProfile {
  const name = `Entra application ${claims.azp ?? claims.appid}`;
  return { kind: 'machine', object_id: claims.oid, name, claims: seenIn(claims) };
}
