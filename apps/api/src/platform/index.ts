export { type Actor, type RequestOrigin, systemActor } from './actor.ts';
export { Batches } from './batches.ts';
export { BriefCache } from './brief-cache.ts';
export { Database } from './database/database.ts';
export { isDatabaseDown, unlessInUse, unlessViolating } from './database/errors.ts';
export { isLockHeld, Locks } from './database/locks.ts';
export { paginate, wholeList } from './database/paging.ts';
export { prepared, tenantFunction } from './database/statements.ts';
export { newId, TenantRow } from './database/tenant-row.ts';
export type { Transaction } from './database/transaction.ts';
export { Caller, type Grant, type Identity, type Limit, type Scope } from './http/caller.ts';
export {
  CurrentCaller,
  CurrentOrigin,
  CurrentPlace,
  Endpoint,
  endpointOf,
  type EndpointOptions,
  type Place,
  type ProjectPlace,
} from './http/endpoint.ts';
export { parseInput } from './http/validation.ts';
export { Traffic } from './http/traffic.ts';
export { inBatches, pacer } from './pacing.ts';
export { connectionOptions } from './database/connection.ts';
export { fairShare } from './fair-share.ts';
export { Logger } from './logger.ts';
export { Metrics, type Reading } from './metrics/metrics.ts';
export { Problem } from './problem.ts';
export { Redis } from './redis.ts';
export { Settings } from './settings/settings.ts';
export { Slots } from './slots.ts';
export { StartupError } from './startup-error.ts';
export { VERSION } from './package.ts';
export { attempt, problemFor } from './failures.ts';
export { escapeHtml } from './html.ts';
export { sendProblem } from './http/problem-filter.ts';
export { isVaultUrl } from './http/vault-errors.ts';
export type { MailSettings } from './settings/mail-settings.ts';
export type { EntraSettings } from './settings/entra-settings.ts';
export type { RootKeySetting } from './settings/root-key-settings.ts';
export { AcceptsFile, download, FileBody, type Upload } from './http/files.ts';
export { appliedMigrations, connectAsOwner, migrate, MIGRATION_NAMES } from './database/migrate.ts';
