import { X509Certificate } from 'node:crypto';
import { hasTrait } from '@keyturn/contracts';
import { Arm } from '../arm/arm.ts';
import { credentialOf } from '../azure/identity.ts';
import { replicating } from '../entra/replication.ts';
import { ServicePrincipals } from '../entra/service-principals.ts';
import { ConnectorError, stillUnderWay } from '../failure.ts';
import type { Learned, LeaseStep } from '../leasing/engine.ts';
import { loadX509 } from '../x509/index.ts';
import {
  applicationsOf,
  assignmentsOf,
  type AzureLease,
  type Role,
  scopeOfLease,
  type Settings,
  sharingTokens,
  subscriptionOf,
} from './settings.ts';

/** Consecutive sign-ins can reach different Microsoft Entra ID replicas, so one success is not enough. */
const SIGN_INS = 3;

async function ridingOutReplication<T>(lease: AzureLease, call: () => Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (error) {
    if (!(error instanceof ConnectorError)) throw error;
    const { finding, externalCode } = error;
    const mayBeNew = hasTrait(finding, 'object_may_be_new') || hasTrait(finding, 'credential_may_be_new');
    // Graph can also return 403 for an application that the caller has just created.
    const isEarlyDenial = hasTrait(finding, 'graph_denial') && Date.now() < +lease.createdAt + lease.settleMs;
    const isOwnEarlierAttempt = externalCode === 'Request_MultipleObjectsWithSameKeyValue';
    throw mayBeNew || isEarlyDenial || isOwnEarlierAttempt ? replicating() : error;
  }
}

async function addSecret(lease: AzureLease, objectId: string, repeated: boolean): Promise<Learned> {
  const applications = applicationsOf(lease);
  if (repeated) await applications.removePasswords(await applications.get(objectId));
  const { keyId, secretText } = await applications.addPassword(objectId, {
    displayName: lease.name,
    endDateTime: lease.limit.toISOString(),
  });
  return { facts: { key_id: keyId ?? '' }, secrets: { client_secret: secretText } };
}

/**
 * Replaces the whole certificate list, which also removes an earlier attempt's certificate. Only this lease uses
 * the application.
 */
async function addCertificate(lease: AzureLease, objectId: string): Promise<Learned> {
  await applicationsOf(lease).get(objectId);
  const pem = await (await loadX509()).createSelfSigned(lease.name, lease.limit);
  const { raw, validFromDate, validToDate, fingerprint } = new X509Certificate(pem);
  const certificate = {
    type: 'AsymmetricX509Cert',
    usage: 'Verify',
    key: raw.toString('base64'),
    displayName: lease.name,
    startDateTime: validFromDate.toISOString(),
    endDateTime: validToDate.toISOString(),
  };
  await applicationsOf(lease).call('PATCH', objectId, '', { keyCredentials: [certificate] });
  return {
    facts: { certificate_thumbprint: fingerprint.replaceAll(':', '') },
    secrets: { client_certificate: pem },
  };
}

export const ISSUE: LeaseStep<Settings, Role>[] = [
  {
    name: 'application',
    title: 'Create the application',
    // A lost response can leave a duplicate. It gets no secret or role, and revocation finds it by name and deletes it.
    async perform(lease, { repeated }) {
      const applications = applicationsOf(lease);
      const [earlier] = repeated ? await applications.startingWith(lease.name) : [];
      const { id, appId } =
        earlier ?? (await applications.create({ displayName: lease.name, signInAudience: 'AzureADMyOrg' }));
      const duplicates = repeated ? 'possible' : 'none';
      return { facts: { app_object_id: id ?? '', client_id: appId ?? '', duplicates } };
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
        await applicationsOf(lease).get(app_object_id);
        const principals = new ServicePrincipals(connection);
        const earlier = repeated ? await principals.withClientId(client_id) : undefined;
        return { facts: { sp_object_id: (earlier ?? (await principals.create(client_id))).id ?? '' } };
      }),
  },
  {
    name: 'secret',
    title: 'Add its credential',
    perform: (lease, { repeated }) =>
      ridingOutReplication(lease, () => {
        const { app_object_id = '' } = lease.facts;
        return lease.settings.credential_type === 'certificate'
          ? addCertificate(lease, app_object_id)
          : addSecret(lease, app_object_id, repeated);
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

/** Signs in with the leased credential, and checks that the role makes the subscription visible. */
export function verify(lease: AzureLease): Promise<void> {
  const { tenant_id, subscription_id } = lease.settings;
  const { client_secret, client_certificate: certificate } = lease.secrets as Partial<Record<string, string>>;
  const proof = certificate ? ({ auth_method: 'certificate', certificate } as const) : { client_secret };
  const settings = { tenant_id, client_id: lease.facts.client_id, ...proof };
  return ridingOutReplication(lease, async () => {
    for (let signIn = 0; signIn < SIGN_INS; signIn++) {
      const arm = new Arm(lease.cloud, credentialOf({ ...lease, settings }));
      const visible = await arm.list<{ subscriptionId: string }>('/subscriptions?api-version=2022-12-01');
      if (!visible.some(({ subscriptionId }) => subscriptionId === subscription_id))
        throw stillUnderWay('role_propagating', 'Waiting for the role assignment to take effect.');
    }
  });
}
