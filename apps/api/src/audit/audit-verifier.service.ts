import type { KeyObject } from 'node:crypto';
import type { auditCheckpoint, auditVerification, Returned } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Encryption } from '../encryption/index.ts';
import { type Caller, Problem } from '../platform/index.ts';
import type { AuditEvent } from './audit-event.entity.ts';
import { AuditLog } from './audit-log.service.ts';
import { checkpointOf, EMPTY_CHAIN, hashOf, type Head } from './chain.ts';

function flawIn(key: KeyObject, previous: Head, event: AuditEvent): string | undefined {
  const expected = Number(previous.sequence) + 1;
  if (Number(event.sequence) !== expected) return `Event ${expected} was removed.`;
  if (!hashOf(key, previous.hash, event).equals(event.hash)) return `Event ${expected} was edited or moved.`;
  return undefined;
}

/** A chain shows any change but the loss of its end. A checkpoint that is kept elsewhere shows that too. */
@Injectable()
export class AuditVerifier {
  constructor(
    private readonly log: AuditLog,
    private readonly encryption: Encryption,
  ) {}

  async checkpoint(caller: Caller): Promise<Returned<typeof auditCheckpoint>> {
    const newest = await this.log.newest(caller);
    if (!newest) throw Problem.notFound('event');
    return {
      checkpoint: checkpointOf(newest),
      sequence: Number(newest.sequence),
      occurred_at: newest.occurred_at,
    };
  }

  async verify(caller: Caller, checkpoint?: string): Promise<Returned<typeof auditVerification>> {
    const key = await this.encryption.auditKey(caller);
    const mustReach = Number.parseInt(checkpoint ?? '0');
    let previous = EMPTY_CHAIN;
    const broken = (problem: string): Returned<typeof auditVerification> => ({
      valid: false,
      events: Number(previous.sequence),
      problem,
    });

    for await (const batch of this.log.batches(caller)) {
      for (const event of batch) {
        const flaw = flawIn(key, previous, event);
        if (flaw) return broken(flaw);
        if (Number(event.sequence) === mustReach && checkpointOf(event) !== checkpoint)
          return broken(
            `Event ${mustReach} is not the one in the checkpoint. The log was cut off and continued, or the checkpoint is another organization's.`,
          );
        previous = event;
      }
    }
    const events = Number(previous.sequence);
    if (events === 0) return broken('Every event was removed.');
    if (events < mustReach)
      return broken(
        `The log was cut off: it ends at event ${events}, and the checkpoint is of event ${mustReach}.`,
      );
    return { valid: true, events, problem: null };
  }
}
