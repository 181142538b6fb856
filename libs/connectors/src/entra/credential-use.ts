import { type CredentialUse, DAY_MS } from '@keyturn/contracts';
import { ConnectorError } from '../failure.ts';
import {
  LOG_TOO_LARGE,
  logBehind,
  type SignInHistory,
  signInsWith,
  unknownUse,
  useFrom,
} from '../last-use.ts';
import type { SignInLog } from './sign-in-log.ts';

/** Microsoft Entra ID keeps 30 days. */
const LOOKED_BACK_DAYS = 29;

/** Silence for less than this says nothing, and neither does a log whose newest entry is older. */
const MEANINGFUL_MS = DAY_MS;

const TENANT_PAGES = 3;

/** The sign-ins of one application. If it has too many to read, those with `keyIds` are fetched separately. */
export async function historyOfApplication(
  log: SignInLog,
  clientId: string,
  keyIds: string[],
  since: Date,
): Promise<SignInHistory> {
  const history = await log.read({ since, clientId });
  if (history.completeSince <= since || signInsWith(history, keyIds).length > 0) return history;
  let completeSince = since;
  for (const keyId of keyIds) {
    const own = await log.readCredential({ since, clientId, keyId });
    history.signIns.push(...signInsWith(own, [keyId]));
    if (own.completeSince > completeSince) completeSince = own.completeSince;
  }
  history.signIns.sort((a, b) => +b.at - +a.at);
  return { ...history, completeSince };
}

export interface UsedCredential {
  clientId: string;
  /** The key id, or the id of a federated credential. */
  keyId: string;
  isFederated?: boolean;
}

/**
 * The last use of each credential, in the same order. It reads the tenant's newest sign-ins. If there are too many, it
 * looks up to `maxLookups` credentials one by one, so put the most urgent first. Failures become `unknown`. The log is
 * read while `listing` is still under way.
 */
export async function lastUseOf(
  log: SignInLog,
  listing: UsedCredential[] | Promise<UsedCredential[]>,
  { maxLookups, onLookup }: { maxLookups: number; onLookup?: (done: number) => void },
): Promise<CredentialUse[]> {
  // From midnight, so that an unused credential's result stays the same all day.
  const since = new Date((Math.floor(Date.now() / DAY_MS) - LOOKED_BACK_DAYS) * DAY_MS);
  const [tenant, credentials] = await Promise.all([
    orUnknown(log.read({ since, maxPages: TENANT_PAGES })),
    listing,
  ]);
  if ('state' in tenant) return credentials.map(() => tenant);

  const isOld = (time: Date | null): boolean => Number(time) < Date.now() - MEANINGFUL_MS;
  const judge = (history: SignInHistory, signIns: SignInHistory['signIns']): CredentialUse => {
    if (isOld(tenant.caughtUpTo)) return useFrom(signIns, since, logBehind(tenant.caughtUpTo));
    return useFrom(signIns, history.completeSince, isOld(history.completeSince) ? undefined : LOG_TOO_LARGE);
  };

  const byCredential = Map.groupBy(tenant.signIns, ({ credentialId }) => credentialId);
  const uses: CredentialUse[] = [];
  let lookups = 0;
  for (const { clientId, keyId, isFederated } of credentials) {
    const seen = byCredential.get(keyId.toLowerCase());
    if (seen || tenant.completeSince <= since || lookups >= maxLookups) {
      uses.push(judge(tenant, seen ?? []));
      continue;
    }
    const own = await orUnknown(
      isFederated ? log.read({ since, clientId }) : log.readCredential({ since, clientId, keyId }),
    );
    uses.push('state' in own ? own : judge(own, signInsWith(own, [keyId])));
    lookups += 1;
    onLookup?.(lookups);
  }
  return uses;
}

const orUnknown = (reading: Promise<SignInHistory>): Promise<SignInHistory | CredentialUse> =>
  reading.catch((error: unknown) => {
    if (error instanceof ConnectorError) return unknownUse(error.finding);
    throw error;
  });
