import { randomUUID } from 'node:crypto';
import type { Binding, Connection, Delivery } from '../connector.ts';
import {
  asWarning,
  ConnectorError,
  type Finding,
  findingsOf,
  isNotFound,
  unlessGone,
  writeNotProved,
} from '../failure.ts';
import { MARK_PREFIX } from '../mark.ts';
import { callVault, madeUpName, NO_VERSION, tryCall } from './probes.ts';
import { isMissingPermission, POLICY_DENIED } from './refusals.ts';
import type { SecretOptions } from './secret-options.ts';
import { inheritedFrom, predecessorOf, setWithExpiry } from './secret-versions.ts';
import { Vault, type VaultSettings } from './vault.ts';

const TRIAL_NAME = 'keyturn-write-check';
const TRIAL_MARK = `${MARK_PREFIX}write-check`;
const LANDING_ZONE_DAYS = 90;

/**
 * A Key Vault evaluates Azure Policy only on a real write, and its data roles cannot read the assignments. So this writes
 * a disabled secret that holds no credential, and deletes it. Without permission to delete, one name is reused.
 */
async function trialWrite(
  connection: Connection<VaultSettings>,
  options: SecretOptions,
  expires_at: string | null,
  properties = inheritedFrom(undefined, options, TRIAL_MARK),
): Promise<void> {
  const mayDelete = await findingsOf(() => tryCall(connection, 'DELETE', `/secrets/${madeUpName()}`)).then(
    (findings) => !findings.some(isMissingPermission),
  );
  const secret_name = mayDelete ? `${TRIAL_NAME}-${randomUUID()}` : TRIAL_NAME;
  const trial = { value: 'Written by Keyturn to test this Key Vault. Safe to delete.', expires_at };
  await Vault.of(connection).secrets((client) =>
    setWithExpiry(client, { ...options, secret_name }, trial, { ...properties, enabled: false }),
  );
  if (mayDelete) await unlessGone(callVault(connection, 'DELETE', `/secrets/${secret_name}`));
}

async function isSoftDeleted(connection: Connection<VaultSettings>, name: string): Promise<boolean> {
  try {
    await callVault(connection, 'GET', `/deletedsecrets/${name}`);
    return true;
  } catch (error) {
    if (isNotFound(error)) return false;
    throw error;
  }
}

const tryRecover = (connection: Connection<VaultSettings>): Promise<void> =>
  tryCall(connection, 'POST', `/deletedsecrets/${madeUpName()}/recover`);

/** Throws the error that a write to this target would cause. It does not change the target's secret. */
export async function inspectWrite(
  binding: Binding<VaultSettings, SecretOptions>,
  { expires_at }: Pick<Delivery, 'expires_at'>,
): Promise<Finding[]> {
  const { options } = binding;
  const { secret_name: name = '' } = options;
  const before = await Vault.of(binding).secrets((client) => predecessorOf(client, name));
  // Uses the real name, because a role assignment can be scoped to a single secret.
  await tryCall(binding, 'PATCH', `/secrets/${name}/${NO_VERSION}`, { attributes: {} });
  if (!before && (await isSoftDeleted(binding, name))) await tryRecover(binding);
  try {
    await trialWrite(binding, options, expires_at, inheritedFrom(before, options, TRIAL_MARK));
    return [];
  } catch (error) {
    if (!(error instanceof ConnectorError) || !isMissingPermission(error.finding)) throw error;
    return [
      writeNotProved(
        `The identity may update ${name} but may not create a test secret, so Keyturn could not test whether Azure Policy allows a new version.`,
        error.finding.fix,
      ),
    ];
  }
}

/** Checks what the permission probes cannot, for a connection test. Targets can work despite the warnings. */
export async function checkWrites(connection: Connection<VaultSettings>): Promise<Finding[]> {
  const recovery = (await findingsOf(() => tryRecover(connection))).map((finding) =>
    asWarning({
      ...finding,
      message: `Keyturn may not be able to write to a soft-deleted secret. ${finding.message}`,
    }),
  );
  const [refusal] = await findingsOf(() => trialWrite(connection, {}, null));
  if (!refusal) return recovery;
  if (refusal.code !== POLICY_DENIED) return [refusal];

  const [stricter] = await findingsOf(() =>
    trialWrite(connection, { expires_in_days: LANDING_ZONE_DAYS }, null),
  );
  if (stricter && stricter.code !== POLICY_DENIED) return [stricter];
  const policy = stricter
    ? {
        ...stricter,
        message: `A test secret was refused even with an expiry of ${LANDING_ZONE_DAYS} days. ${stricter.message}`,
      }
    : {
        code: 'vault_policy_requires_expiry' as const,
        message: `Azure Policy denies secrets without an expiry in this Key Vault. An expiry of ${LANDING_ZONE_DAYS} days is accepted.`,
        fix: `Set "Expiry in Key Vault, in days" (expires_in_days) to ${LANDING_ZONE_DAYS} or less on each target in this Key Vault.`,
      };
  return [...recovery, asWarning(policy)];
}
