import { hash } from 'node:crypto';
import type { Finding, Holding } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Encryption } from '../encryption/index.ts';
import type { Transaction } from '../platform/index.ts';
import { labelOf, SecretTarget } from './secret-target.entity.ts';

const SEALED_FINGERPRINT = 'secret_targets.sealed_fingerprint';

export const fingerprintOf = (value: string): string => hash('sha256', value);

/** What is wrong, if a target no longer holds what was last delivered to it. */
export function driftOf(
  target: SecretTarget,
  held: Holding,
  delivered: string | undefined,
): Finding | undefined {
  if (!delivered || held === 'hidden' || (held !== 'nothing' && fingerprintOf(held.value) === delivered))
    return undefined;
  return {
    code: 'target_drifted',
    message: `Someone else has ${held === 'nothing' ? 'removed' : 'changed'} ${labelOf(target)} since Keyturn wrote it.`,
    fix: 'Find out who did, then sync it to put the current value back.',
  };
}

/** Remembers which value each target was last given, without keeping the value. */
@Injectable()
export class DeliveryFingerprints {
  constructor(private readonly encryption: Encryption) {}

  /** Read afresh, so it can be trusted while the target's lock is held. */
  async lastDelivered(tx: Transaction, id: string): Promise<string | undefined> {
    const { sealed_fingerprint } = await tx.get(SecretTarget, { id }, 'sync');
    return sealed_fingerprint
      ? this.encryption.open(tx, sealed_fingerprint, { record: id, field: SEALED_FINGERPRINT })
      : undefined;
  }

  seal(tx: Transaction, id: string, fingerprint: string): Promise<Buffer> {
    return this.encryption.seal(tx, fingerprint, { record: id, field: SEALED_FINGERPRINT });
  }
}
