import type { SecretVersion, Vault } from '../directory/model.ts';
import { forbidden } from './authorization.ts';

const DAY_SECONDS = 86_400;

/**
 * The rules of the landing zone's Key Vault guardrails that deny secrets. Validity counts from the creation of the
 * version, so an update cannot extend it. By default, the rules on the expiry of keys only audit.
 */
export function enforcePolicy(
  { policy }: Vault,
  name: string,
  { contentType, attributes }: SecretVersion,
): void {
  if (!policy) return;
  const { exp = Infinity, created } = attributes;
  const broken = [
    ...(contentType ? [] : ['Secrets should have content type set']),
    ...(exp > created + policy.maxSecretDays * DAY_SECONDS
      ? ['Secrets should have the specified maximum validity period']
      : []),
  ];
  if (broken.length === 0) return;
  throw forbidden(
    'ForbiddenByGovernancePolicy',
    `Secret '${name}' was disallowed by policy.`,
    `Assignment: Enforce-GR-KeyVault. Definitions: ${broken.join('; ')}.`,
  );
}
