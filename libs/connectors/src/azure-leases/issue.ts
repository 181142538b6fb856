import { Arm } from '../arm/arm.ts';
import { credentialOf } from '../azure/identity.ts';
import { Applications } from '../entra/applications.ts';
import { ServicePrincipals } from '../entra/service-principals.ts';
import { ConnectorError, stillUnderWay } from '../failure.ts';
import type { LeaseStep } from '../leasing/engine.ts';
import {
  assignmentsOf,
  type AzureLease,
  type Role,
  scopeOfLease,
  type Settings,
  sharingTokens,
  subscriptionOf,
} from './settings.ts';

/** Entra's replicas answer in turn, so one success proves little. */
const SIGN_INS = 3;

const SIGNS_OF_REPLICATION = [
  'application_not_found',
  'application_not_in_tenant',
  'application_replicating',
  'client_secret_invalid',
  'principal_replicating',
];

const replicating = (): ConnectorError =>
  stillUnderWay('entra_replicating', 'Waiting for the new objects to reach all of Entra’s replicas.');

async function ridingOutReplication<T>(lease: AzureLease, call: () => Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (error) {
    if (!(error instanceof ConnectorError)) throw error;
    const { code, message } = error.finding;
    // Graph also answers 403 about an application that it has only just been allowed to create.
    const isEarlyDenial =
      code === 'graph_permission_missing' && Date.now() < +lease.createdAt + lease.settleMs;
    const isOwnEarlierAttempt = message.includes('Request_MultipleObjectsWithSameKeyValue');
    throw SIGNS_OF_REPLICATION.includes(code) || isEarlyDenial || isOwnEarlierAttempt ? replicating() : error;
  }
}

export const ISSUE: LeaseStep<Settings, Role>[] = [
  {
    name: 'application',
    title: 'Create the application',
    // A twin that a lost reply leaves behind gets no secret and no role, and revocation removes it by its name.
    async perform(lease, { repeated }) {
      const applications = new Applications(sharingTokens(lease));
      const [earlier] = repeated ? await applications.startingWith(lease.name) : [];
      const { id, appId } =
        earlier ?? (await applications.create({ displayName: lease.name, signInAudience: 'AzureADMyOrg' }));
      return { facts: { app_object_id: id ?? '', client_id: appId ?? '' } };
    },
  },
  {
    name: 'principal',
    title: 'Create its service principal',
    perform: (lease, { repeated }) =>
      ridingOutReplication(lease, async () => {
        const { app_object_id = '', client_id = '' } = lease.facts;
        const connection = sharingTokens(lease);
        // Waiting is done with reads, which do not count against Graph's write limit.
        await new Applications(connection).get(app_object_id);
        const principals = new ServicePrincipals(connection);
        const earlier = repeated ? await principals.withClientId(client_id) : undefined;
        return { facts: { sp_object_id: (earlier ?? (await principals.create(client_id))).id ?? '' } };
      }),
  },
  {
    name: 'secret',
    title: 'Add a secret',
    perform: (lease, { repeated }) =>
      ridingOutReplication(lease, async () => {
        const { app_object_id = '' } = lease.facts;
        const applications = new Applications(sharingTokens(lease));
        if (repeated) await applications.removePasswords(await applications.get(app_object_id));
        const { secretText } = await applications.addPassword(app_object_id, {
          displayName: lease.name,
          endDateTime: lease.limit.toISOString(),
        });
        return { secrets: { client_secret: secretText } };
      }),
  },
  {
    name: 'assignment',
    title: 'Assign the role',
    perform: (lease) =>
      ridingOutReplication(lease, async () => {
        const definitions = `${subscriptionOf(lease.settings)}/providers/Microsoft.Authorization/roleDefinitions`;
        await assignmentsOf(lease).create(lease.id, {
          roleDefinitionId: `${definitions}/${lease.role.role_definition_id}`,
          principalId: lease.facts.sp_object_id ?? '',
          description: lease.name,
        });
        return { facts: { scope: scopeOfLease(lease) } };
      }),
  },
];

/** Signs in as the holder would, and looks for the subscription that the role should have opened. */
export function verify(lease: AzureLease): Promise<void> {
  const { tenant_id, subscription_id } = lease.settings;
  const settings = {
    tenant_id,
    client_id: lease.facts.client_id,
    client_secret: String(lease.secrets.client_secret),
  };
  return ridingOutReplication(lease, async () => {
    for (let signIn = 0; signIn < SIGN_INS; signIn++) {
      const arm = new Arm(lease.cloud, credentialOf({ ...lease, settings }));
      const visible = await arm.list<{ subscriptionId: string }>('/subscriptions?api-version=2022-12-01');
      if (!visible.some(({ subscriptionId }) => subscriptionId === subscription_id))
        throw stillUnderWay('role_propagating', 'Waiting for the role assignment to take effect.');
    }
  });
}
