import type { CredentialUse } from '@keyturn/contracts';
import { lastUseOf, type UsedCredential } from '../entra/credential-use.ts';
import type { SignInLog } from '../entra/sign-in-log.ts';
import { asWarning, type Finding } from '../failure.ts';
import { unknownUse } from '../last-use.ts';
import type { InventoryItem } from '../reports.ts';
import type { InventoryReading } from './reading.ts';

export const USE_NOT_LOGGED = unknownUse({
  code: 'use_not_logged',
  message: 'The sign-in log does not record the use of this kind of credential.',
});

/** A credential cannot have been unused for longer than it has existed. */
function sinceItsStart(
  use: CredentialUse | undefined,
  { starts_at = '' }: InventoryItem,
): CredentialUse | undefined {
  const start = Math.min(Date.parse(starts_at), Date.now());
  return use && start > Date.parse(use.not_seen_since ?? '')
    ? { ...use, not_seen_since: new Date(start).toISOString() }
    : use;
}

/** The items that the sign-in log covers. Those that expire next come first. */
function byUrgency(items: InventoryItem[]): InventoryItem[] {
  const now = Date.now();
  return items
    .filter(({ is_logged }) => is_logged)
    .map((item) => ({ item, expiry: Date.parse(item.expires_at ?? '') }))
    .map(({ item, expiry }) => ({ item, rank: expiry > now ? expiry : Number.MAX_SAFE_INTEGER }))
    .toSorted((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}

const asUsed = ({ client_id = '', key_id, kind }: InventoryItem): UsedCredential => ({
  clientId: client_id,
  keyId: key_id,
  isFederated: kind === 'federated_credential',
});

/** Reads the sign-in log while the items are being listed, and sets `usage` on those that it covers. */
export async function withUsage(
  listing: Promise<InventoryItem[]>,
  log: SignInLog,
  reading: InventoryReading,
): Promise<InventoryItem[]> {
  const logged = listing.then(byUrgency);
  const uses = await lastUseOf(
    log,
    logged.then((items) => items.map(asUsed)),
    { maxLookups: reading.options.maxLookups, onLookup: () => reading.count('sign-in log lookups', 1) },
  );
  for (const [index, item] of (await logged).entries()) {
    item.usage = sinceItsStart(uses[index], item);
    if (item.usage?.reason) reading.note(asWarning(item.usage.reason as Finding));
  }
  return listing;
}
