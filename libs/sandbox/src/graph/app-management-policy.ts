import type { FastifyInstance } from 'fastify';
import type { Context } from '../context.ts';
import type { Application, AppManagementPolicy, World } from '../directory/model.ts';
import { azureError } from '../host.ts';
import { callerWith } from './odata.ts';
import type { ObjectRequest, Replicas } from './replicas.ts';

const DAY_MS = 86_400_000;

const policyOfTenant = ({ tenants }: World, tenantId: string): AppManagementPolicy | undefined =>
  tenants.find(({ id }) => id === tenantId)?.appManagementPolicy;

export function enforcePolicy(
  world: World,
  { tenantId, managementPolicy }: Application,
  kind: 'secret' | 'certificate',
  { startDateTime, endDateTime }: { startDateTime: string; endDateTime: string },
): void {
  const policy = { ...policyOfTenant(world, tenantId), ...managementPolicy };
  if (kind === 'secret' && policy.forbidsSecrets)
    throw azureError(
      400,
      'CredentialTypeNotAllowedAsPerAppPolicy',
      'Credential type not allowed as per assigned policy.',
    );
  const maxDays = (kind === 'secret' ? policy.maxSecretDays : policy.maxCertificateDays) ?? Infinity;
  if (Date.parse(endDateTime) - Date.parse(startDateTime) > maxDays * DAY_MS) {
    const message = 'Credential lifetime exceeds the max value allowed as per assigned policy.';
    throw azureError(400, 'CredentialInvalidLifetimeAsPerAppPolicy', message);
  }
}

function showRestrictions({
  forbidsSecrets,
  maxSecretDays,
  maxCertificateDays,
}: AppManagementPolicy = {}): object {
  const restriction = (restrictionType: string, setting: number | boolean | undefined): object[] =>
    setting === undefined
      ? []
      : [
          {
            restrictionType,
            state: setting === false ? 'disabled' : 'enabled',
            maxLifetime: typeof setting === 'number' ? `P${setting}D` : null,
            restrictForAppsCreatedAfterDateTime: '2019-01-01T00:00:00Z',
          },
        ];
  return {
    passwordCredentials: [
      ...restriction('passwordAddition', forbidsSecrets),
      ...restriction('passwordLifetime', maxSecretDays),
    ],
    keyCredentials: restriction('asymmetricKeyLifetime', maxCertificateDays),
  };
}

export function policyRoutes(app: FastifyInstance, { world }: Context, replicas: Replicas): void {
  app.get('/v1.0/policies/defaultAppManagementPolicy', (request) => {
    const policy = policyOfTenant(world, callerWith(request, ['Policy.Read.All']).tid);
    return { isEnabled: policy !== undefined, applicationRestrictions: showRestrictions(policy) };
  });

  app.get('/v1.0/applications/:id/appManagementPolicies', (request: ObjectRequest) => {
    callerWith(request, ['Policy.Read.All']);
    const { managementPolicy } = replicas.readable(request, 'applications');
    return {
      value: managementPolicy ? [{ isEnabled: true, restrictions: showRestrictions(managementPolicy) }] : [],
    };
  });
}
