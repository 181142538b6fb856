import type { TokenCredential } from '@azure/core-auth';
import pMap from 'p-map';
import { type Cloud, scopeOf } from '../azure/cloud.ts';
import { clientOptions } from '../azure/pipeline.ts';
import { explained } from '../azure/rest-errors.ts';
import { ConnectorError, type Finding } from '../failure.ts';
import { sh } from '../shell.ts';
import { Arm, ARM } from './arm.ts';

const SUBSCRIPTIONS_AT_ONCE = 12;

interface Subscription {
  id: string;
  name: string;
  state: string;
}

interface Resource {
  id: string;
  name: string;
  subscription_id: string;
  resource_group: string;
  location: string;
}

export interface AzureSummary {
  subscriptions: Subscription[];
  key_vaults: (Resource & { url: string })[];
  sql_servers: (Resource & { host: string })[];
  findings: Finding[];
}

interface ArmResource {
  id?: string;
  name?: string;
  location?: string;
}

function resourceOf({ id = '', name = '', location = '' }: ArmResource): Resource {
  const [, , subscription_id = '', , resource_group = ''] = id.split('/');
  return { id, name, subscription_id, resource_group, location };
}

const byName = <T extends { name: string }>(items: T[]): T[] =>
  items.toSorted((a, b) => a.name.localeCompare(b.name));

const readerCommand = (objectId: string, subscriptionId: string): string =>
  sh`az role assignment create --assignee-object-id ${objectId} --assignee-principal-type User --role Reader --scope ${`/subscriptions/${subscriptionId}`}`;

function noSubscriptions(objectId: string): Finding {
  return {
    code: 'no_subscriptions',
    message:
      'Azure shows you no subscription, because you have no role on one. Browsing needs the Reader role.',
    fix: readerCommand(objectId, 'SUBSCRIPTION_ID'),
  };
}

/**
 * Lists what one person can see in Azure. A subscription that fails becomes a finding, and the others are still
 * listed.
 */
export async function summarizeAzure(
  cloud: Cloud,
  person: TokenCredential,
  objectId: string,
): Promise<AzureSummary> {
  const [{ KeyVaultManagementClient }, { SubscriptionClient }, token] = await Promise.all([
    import('@azure/arm-keyvault'),
    import('@azure/arm-resources-subscriptions'),
    person.getToken(scopeOf(cloud, 'arm')),
  ]);
  // Each subscription has a client of its own, and each client would ask for the token again.
  const credential = { getToken: () => Promise.resolve(token) };
  const options = { ...clientOptions(cloud.armUrl), endpoint: cloud.armUrl };
  const arm = new Arm(cloud, credential);

  const listed = await explained(ARM, () =>
    Array.fromAsync(new SubscriptionClient(credential, options).subscriptions.list()),
  );
  const subscriptions = listed.map(({ subscriptionId = '', displayName = '', state = '' }) => ({
    id: subscriptionId,
    name: displayName,
    state,
  }));
  const vaults: AzureSummary['key_vaults'] = [];
  const servers: AzureSummary['sql_servers'] = [];

  async function addVaults({ id }: Subscription): Promise<void> {
    const client = new KeyVaultManagementClient(credential, id, options);
    const found = await explained(ARM, () => Array.fromAsync(client.vaults.listBySubscription()));
    vaults.push(
      ...found.map((vault) => ({
        ...resourceOf(vault),
        url: vault.properties.vaultUri?.replace(/\/$/, '') ?? '',
      })),
    );
  }

  async function addServers({ id }: Subscription): Promise<void> {
    const found = await arm.list<ArmResource & { properties: { fullyQualifiedDomainName: string } }>(
      `/subscriptions/${id}/providers/Microsoft.Sql/servers?api-version=2023-08-01`,
    );
    servers.push(
      ...found.map((server) => ({ ...resourceOf(server), host: server.properties.fullyQualifiedDomainName })),
    );
  }

  async function explore(subscription: Subscription): Promise<Finding[]> {
    const explain = (error: unknown): Finding => {
      if (!(error instanceof ConnectorError)) throw error;
      const { finding, externalCode } = error;
      return {
        ...finding,
        message: `${subscription.name}: ${finding.message}`,
        fix: externalCode === 'AuthorizationFailed' ? readerCommand(objectId, subscription.id) : finding.fix,
      };
    };
    const results = await Promise.allSettled([addVaults(subscription), addServers(subscription)]);
    return results.flatMap((result) => (result.status === 'rejected' ? [explain(result.reason)] : []));
  }

  const findings = (await pMap(subscriptions, explore, { concurrency: SUBSCRIPTIONS_AT_ONCE })).flat();
  return {
    subscriptions: byName(subscriptions),
    key_vaults: byName(vaults),
    sql_servers: byName(servers),
    findings: subscriptions.length > 0 ? findings : [noSubscriptions(objectId)],
  };
}
