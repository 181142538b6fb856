import type {
  AppManagementConfiguration,
  AppManagementPolicy,
  Application,
  TenantAppManagementPolicy,
} from '@microsoft/microsoft-graph-types';
import { asWarning, ConnectorError, type Finding } from '../failure.ts';
import { APPLICATION_NOT_FOUND, applicationPath } from './applications.ts';
import {
  type EntraConnection,
  grantTo,
  LIFETIME_NOT_ALLOWED,
  managementGraph,
  TYPE_NOT_ALLOWED,
} from './management-graph.ts';

export interface PlannedCredential {
  kind: 'client_secret' | 'certificate';
  days: number;
}

interface Restriction {
  restrictionType?: string | null;
  state?: string | null;
  maxLifetime?: string | null;
  restrictForAppsCreatedAfterDateTime?: string | null;
  /** Callers that are exempt. Keyturn cannot tell whether it is one of them. */
  excludeActors?: object | null;
}

const DURATION = /^P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?$/;

/** Infinity for a duration that cannot be read, which leaves the decision to Graph. */
function daysIn(duration: string | null | undefined): number {
  const [matched, days = 0, hours = 0, minutes = 0, seconds = 0] = DURATION.exec(duration ?? '') ?? [];
  return matched ? +days + +hours / 24 + +minutes / 1440 + +seconds / 86_400 : Infinity;
}

const restrictionsIn = (configuration: AppManagementConfiguration | null | undefined): Restriction[] => [
  ...(configuration?.passwordCredentials ?? []),
  ...(configuration?.keyCredentials ?? []),
];

/** By type. An application's own policy overrides the tenant's. */
async function readRestrictions(
  connection: EntraConnection,
  application: Application | undefined,
): Promise<Map<unknown, Restriction>> {
  const graph = managementGraph(connection, APPLICATION_NOT_FOUND);
  const ofTenant = await graph.call<TenantAppManagementPolicy>('GET', '/policies/defaultAppManagementPolicy');
  const ofApplication = application
    ? await graph.list<AppManagementPolicy>(`${applicationPath(application.id ?? '')}/appManagementPolicies`)
    : [];
  const all = [
    ...(ofTenant.isEnabled ? restrictionsIn(ofTenant.applicationRestrictions) : []),
    ...ofApplication.flatMap(({ isEnabled, restrictions }) =>
      isEnabled ? restrictionsIn(restrictions) : [],
    ),
  ];
  return new Map(all.map((restriction) => [restriction.restrictionType, restriction]));
}

/** Checks a credential against the policy of this application, or the policy that a new application would get. */
export async function checkPolicy(
  connection: EntraConnection,
  { kind, days }: PlannedCredential,
  application?: Application,
): Promise<Finding | undefined> {
  let restrictions: Map<unknown, Restriction>;
  try {
    restrictions = await readRestrictions(connection, application);
  } catch (error) {
    if (!(error instanceof ConnectorError) || error.kind === 'transient') throw error;
    return asWarning({
      code: 'app_policy_unreadable',
      message:
        "Keyturn may not read the tenant's app management policy, so it could not check whether the policy limits the type or lifetime of credentials.",
      fix: `Optionally grant Policy.Read.All: ${grantTo(connection, 'Policy.Read.All')}`,
    });
  }

  const createdAt = Date.parse(application?.createdDateTime ?? '') || Date.now();
  function inForce(type: string): Restriction | undefined {
    const found = restrictions.get(type);
    const appliesFrom = Date.parse(found?.restrictForAppsCreatedAfterDateTime ?? '') || 0;
    return found?.state !== 'disabled' && createdAt >= appliesFrom ? found : undefined;
  }
  const broken = ({ excludeActors }: Restriction, finding: Finding): Finding =>
    excludeActors ? asWarning({ ...finding, message: `${finding.message} Keyturn may be exempt.` }) : finding;

  const ban = kind === 'client_secret' && inForce('passwordAddition');
  if (ban)
    return broken(ban, {
      ...TYPE_NOT_ALLOWED,
      message: "The tenant's app management policy forbids client secrets.",
    });

  const cap = inForce(kind === 'client_secret' ? 'passwordLifetime' : 'asymmetricKeyLifetime');
  const maxDays = daysIn(cap?.maxLifetime);
  if (!cap || days <= maxDays) return undefined;
  return broken(cap, {
    code: LIFETIME_NOT_ALLOWED.code,
    message: `The tenant's app management policy allows a ${kind.replace('_', ' ')} to last at most ${Math.floor(maxDays)} days, not ${days}.`,
    fix: `Set lifetime_days to ${Math.floor(maxDays)} or less.`,
    field: 'lifetime_days',
  });
}
