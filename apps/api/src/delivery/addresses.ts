import { hash } from 'node:crypto';
import type { Binding, DeliveryTarget } from '@keyturn/connectors';
import { Problem, type Transaction, unlessViolating } from '../platform/index.ts';
import { labelOf, SecretTarget } from './secret-target.entity.ts';

export const addressOf = (capability: DeliveryTarget, binding: Binding): string =>
  hash('sha256', `${capability.resource(binding)} ${capability.slot(binding.options)}`);

export const lockOf = (capability: DeliveryTarget, binding: Binding): string =>
  capability.lock?.(binding) ?? capability.resource(binding);

export const NEVER_DELIVERED = {
  state: 'pending',
  finding: null,
  sealed_fingerprint: null,
  delivered_secret_id: null,
  delivered_version: null,
  delivered_at: null,
  checked_at: null,
} as const;

export const collisionAt = (target: Pick<SecretTarget, 'type' | 'options'>): Record<string, Problem> => ({
  secret_targets_address: Problem.conflict(
    'target_collision',
    `${labelOf(target)} already receives a secret from Keyturn.`,
    'Choose another name there. Names that differ only in letter case or punctuation can be the same name to the target.',
  ),
});

/** What was delivered to the old address says nothing about the new one. */
export async function moveTarget(tx: Transaction, target: SecretTarget, address: string): Promise<void> {
  await unlessViolating(
    collisionAt(target),
    tx.update(SecretTarget, target, { address, ...NEVER_DELIVERED }),
  );
}
