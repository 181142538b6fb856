// The entry point for `keyturn scan`, which must not load the database drivers and the other connectors.
import type { TokenCredential } from '@azure/core-auth';
import type { CredentialKind, CredentialUse, HolderType, InventoryFlag } from '@keyturn/contracts';
import { type Cloud, scopeOf } from '../azure/cloud.ts';
import { peekAt, type TokenClaims } from '../azure/token-claims.ts';
import { SignInLog } from '../entra/sign-in-log.ts';
import type { Finding } from '../failure.ts';
import { grantCommand } from '../graph/permissions.ts';
import type { InventoryItem } from '../reports.ts';
import { directoryInventory, type DirectoryReader, type ReadPermission } from './directory.ts';
import { flagsOf } from './flags.ts';
import { InventoryReading } from './reading.ts';
import { USE_NOT_LOGGED, withUsage } from './usage.ts';
import { vaultInventory } from './vaults.ts';

export { type Cloud, CLOUDS } from '../azure/cloud.ts';
export { ConnectorError } from '../failure.ts';
export { azureCliCredential, deviceCodeCredential, environmentCredential } from './scan-credentials.ts';
export type { TokenCredential };

export interface ScannedCredential {
  kind: CredentialKind;
  holder_type: HolderType;
  holder_id: string;
  holder_name: string;
  client_id: string | null;
  key_id: string;
  name: string;
  detail: string | null;
  starts_at: string | null;
  expires_at: string | null;
  owners: string[];
  usage: CredentialUse;
  flags: InventoryFlag[];
}

export interface Scan {
  tenant_id: string | null;
  scanned_at: string;
  /** False if a list of credentials could not be read. */
  complete: boolean;
  /** The earliest expiry first. */
  credentials: ScannedCredential[];
  findings: Pick<Finding, 'code' | 'message' | 'fix'>[];
}

/** A person's token has the permission only if the person also has one of these directory roles. */
const ROLES: Record<ReadPermission, string> = {
  'Application.Read.All': 'Directory Readers',
  'Directory.Read.All': 'Directory Readers',
  'AuditLog.Read.All': 'Reports Reader',
};

function lacksFor(claims: TokenClaims | undefined): DirectoryReader['lacks'] {
  const clientId = claims?.scp ? undefined : claims?.appid;
  return (permission, purpose) => ({
    code: 'graph_permission_missing',
    message: `${clientId ? `The application ${clientId}` : 'Your sign-in'} needs ${permission} to ${purpose}.`,
    fix: clientId
      ? grantCommand(clientId, permission)
      : `Ask for the Microsoft Entra role ${ROLES[permission]} or Global Reader, or scan as an application that has ${permission}.`,
  });
}

const isoTime = (time: string | null | undefined): string | null =>
  time ? new Date(time).toISOString() : null;

function scanned(item: InventoryItem): ScannedCredential {
  return {
    kind: item.kind,
    holder_type: item.holder_type ?? 'integration',
    holder_id: item.holder_id,
    holder_name: item.holder_name ?? '',
    client_id: item.client_id ?? null,
    key_id: item.key_id,
    name: item.name,
    detail: item.detail ?? null,
    starts_at: isoTime(item.starts_at),
    expires_at: isoTime(item.expires_at),
    owners: item.owners,
    usage: item.usage ?? USE_NOT_LOGGED,
    flags: flagsOf(item),
  };
}

const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);

const byExpiry = (a: ScannedCredential, b: ScannedCredential): number =>
  compare(a.expires_at ?? 'never', b.expires_at ?? 'never') ||
  compare(a.holder_name, b.holder_name) ||
  compare(a.key_id, b.key_id);

/** Lists a tenant's credentials with GET requests only. Throws only if the identity cannot sign in. */
export async function scanTenant(
  cloud: Cloud,
  credential: TokenCredential,
  options: Omit<InventoryReading['options'], 'maxWaitMs'>,
): Promise<{ scan: Scan; unread: InventoryReading['unread'] }> {
  const reading = new InventoryReading({ ...options, maxWaitMs: 60_000 });
  const claims = peekAt((await credential.getToken(scopeOf(cloud, 'graph')))?.token);
  const lacks = lacksFor(claims);

  const log = new SignInLog(cloud, credential, {
    key: `${claims?.tid} ${claims?.appid}`,
    forbidden: lacks('AuditLog.Read.All', 'see when credentials were last used'),
    maxWaitMs: reading.options.maxWaitMs,
  });
  const assignee = claims?.oid ?? 'OBJECT_ID';
  const items = await Promise.all([
    withUsage(directoryInventory({ cloud, credential, lacks }, reading), log, reading),
    vaultInventory(
      { cloud, armCredential: credential, vaultCredential: () => credential, assignee },
      reading,
    ),
  ]);

  const scan = {
    tenant_id: claims?.tid ?? null,
    scanned_at: new Date().toISOString(),
    complete: reading.unread.length === 0,
    credentials: items.flat().map(scanned).toSorted(byExpiry),
    findings: reading.findings.map(({ code, message, fix }) => ({ code, message, fix })),
  };
  return { scan, unread: reading.unread };
}
