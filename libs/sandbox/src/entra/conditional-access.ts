import type { Api, Application, User, World } from '../directory/model.ts';
import { EntraError } from './errors.ts';

const MFA_CHALLENGE = JSON.stringify({ access_token: { capolids: { essential: true, values: ['mfa'] } } });

type Resource = Api | Application | undefined;

const isAmong = (apis: Api[] | undefined, api: Resource): boolean =>
  apis?.some((other) => other === api) ?? false;

/** Security defaults demand MFA for Azure Resource Manager, but not for Graph. */
export function needsMfa({ tenants }: World, user: User, api: Resource): boolean {
  const hasDefaults = tenants.some(({ id, securityDefaults }) => id === user.tenantId && securityDefaults);
  return isAmong(user.mfaRequiredFor, api) || (hasDefaults && api === 'arm');
}

/** Only a Conditional Access policy sends a claims challenge. Security defaults send none. */
export function checkPerson(world: World, user: User, api: Resource, hasMfa: boolean): void {
  if (isAmong(user.blockedFrom, api)) throw new EntraError(53003);
  if (hasMfa || !needsMfa(world, user, api)) return;
  const challenge = isAmong(user.mfaRequiredFor, api) && { suberror: 'basic_action', claims: MFA_CHALLENGE };
  throw new EntraError(user.hasNoSecondFactor ? 50079 : 50076, challenge || {});
}

export function checkWorkload({ tenants }: World, tenantId: string, { appId }: Application): void {
  if (tenants.find(({ id }) => id === tenantId)?.blockedWorkloads?.includes(appId))
    throw new EntraError(53003);
}
