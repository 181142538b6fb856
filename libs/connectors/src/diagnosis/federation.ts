import type { TokenCredential } from '@azure/core-auth';
import pMap from 'p-map';
import { Arm } from '../arm/arm.ts';
import type { Cloud } from '../azure/cloud.ts';
import { type ManagedIdentity, readFederatedToken } from '../azure/credentials.ts';
import { federateCommand } from '../azure/entra-explanations.ts';
import { peekAt } from '../azure/token-claims.ts';
import type { Finding } from '../failure.ts';

const VERSION = 'api-version=2023-01-31';

interface ArmIdentity {
  id: string;
  name: string;
  properties: { clientId: string };
}

async function findIdentity(arm: Arm, clientId: string): Promise<ArmIdentity | undefined> {
  const subscriptions = await arm.list<{ id: string }>('/subscriptions?api-version=2022-12-01');
  const identitiesIn = ({ id }: { id: string }): Promise<ArmIdentity[]> =>
    arm
      .list<ArmIdentity>(`${id}/providers/Microsoft.ManagedIdentity/userAssignedIdentities?${VERSION}`)
      .catch(() => []);
  const identities = await pMap(subscriptions, identitiesIn, { concurrency: 8 });
  return identities.flat().find(({ properties }) => properties.clientId === clientId);
}

/**
 * The AADSTS error names only the presented token. This adds the identity's federated credentials, if `reader` may
 * read them.
 */
export async function compareFederation(
  cloud: Cloud,
  reader: TokenCredential,
  { clientId, tokenFile }: ManagedIdentity,
  finding: Finding,
): Promise<Finding> {
  const arm = new Arm(cloud, reader);
  const identity = await findIdentity(arm, clientId);
  if (!identity) return finding;
  const trusted = await arm.list<{ properties: { issuer: string; subject: string } }>(
    `${identity.id}/federatedIdentityCredentials?${VERSION}`,
  );
  const assertion = await readFederatedToken(tokenFile);
  const { sub, iss } = peekAt(assertion) ?? {};
  const expected = trusted
    .map(({ properties }) => `${properties.subject} from ${properties.issuer}`)
    .join(', and ');
  return {
    ...finding,
    message: `${finding.message} The pod presents ${sub} from ${iss}. ${identity.name} trusts ${expected || 'nothing'}.`,
    fix: federateCommand(assertion, identity.name, identity.id.split('/')[4]),
  };
}
