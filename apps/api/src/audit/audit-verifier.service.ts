import type { auditCheckpoint, auditVerification, Returned } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Encryption } from '../encryption/index.ts';
import { type Caller, Database, Problem } from '../platform/index.ts';
import { AuditLog } from './audit-log.service.ts';
import { chainStart } from './audit-pruner.service.ts';
import { checkpointOf, flawIn, type Link } from './chain.ts';

type Verification = Returned<typeof auditVerification>;

/** The hash chain reveals any tampering except truncation. A checkpoint stored elsewhere reveals that too. */
@Injectable()
export class AuditVerifier {
  constructor(
    private readonly database: Database,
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

  async verify(caller: Caller, checkpoint?: string): Promise<Verification> {
    const start = await this.database.transaction(caller, chainStart);
    const result = await this.#verifyFrom(start, caller, checkpoint);
    if (result.valid) return result;
    // Retention may have deleted events while they were being read.
    const startNow = await this.database.transaction(caller, chainStart);
    return startNow.sequence > start.sequence ? this.verify(caller, checkpoint) : result;
  }

  async #verifyFrom(start: Link, caller: Caller, checkpoint?: string): Promise<Verification> {
    const key = await this.encryption.auditKey(caller);
    const mustReach = Number.parseInt(checkpoint ?? '0');
    let previous = start;
    const result = (problem: string | null): Verification => ({
      valid: problem === null,
      events: previous.sequence - start.sequence,
      problem,
    });
    const differs = (link: Link): boolean =>
      Number(link.sequence) === mustReach && checkpoint !== undefined && checkpointOf(link) !== checkpoint;
    const notInCheckpoint = `Event ${mustReach} is not the one in the checkpoint. The log was cut off and continued, or the checkpoint is another organization's.`;

    if (differs(start)) return result(notInCheckpoint);
    for await (const batch of this.log.batches(caller)) {
      for (const event of batch) {
        const flaw = flawIn(key, previous, event) ?? (differs(event) && notInCheckpoint);
        if (flaw) return result(flaw);
        previous = event;
      }
    }
    if (previous === start) return result('Every event was removed.');
    if (previous.sequence < mustReach)
      return result(
        `The log was cut off: it ends at event ${previous.sequence}, and the checkpoint is of event ${mustReach}.`,
      );
    if (start.sequence === 0) return result(null);
    const notCompared =
      checkpoint && mustReach < start.sequence
        ? ' The checkpoint is of one of them, so it was not compared. Use a newer one.'
        : '';
    return { ...result(null), note: `Retention has deleted events 1 to ${start.sequence}.${notCompared}` };
  }
}
