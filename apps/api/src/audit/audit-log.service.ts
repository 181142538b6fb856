import type { auditQuery, auditVerification, Page, Received, Returned } from '@keyturn/contracts';
import { GENESIS_HASH } from '@keyturn/crypto';
import { Injectable } from '@nestjs/common';
import { MoreThan } from 'typeorm';
import { Keys } from '../keys/index.ts';
import { type Caller, Database, paginate } from '../platform/index.ts';
import { AuditEvent } from './audit-event.entity.ts';
import { hashOf } from './chain.ts';

const VERIFY_BATCH = 2000;

/** Reads the audit log. */
@Injectable()
export class AuditLog {
  constructor(
    private readonly database: Database,
    private readonly keys: Keys,
  ) {}

  list(caller: Caller, query: Received<typeof auditQuery>): Promise<Page<AuditEvent>> {
    return this.database.transaction(caller, (tx) => {
      const events = tx.manager.createQueryBuilder(AuditEvent, 'event');
      if (query.action) events.where({ action: query.action });
      return paginate(events, query, 'sequence', 'DESC');
    });
  }

  verify(caller: Caller): Promise<Returned<typeof auditVerification>> {
    return this.database.transaction(caller, async (tx) => {
      const key = await this.keys.auditKey(tx);
      let events = 0;
      let previousHash: Buffer = GENESIS_HASH;
      for (;;) {
        const batch = await tx.manager.find(AuditEvent, {
          where: { sequence: MoreThan(events) },
          order: { sequence: 'ASC' },
          take: VERIFY_BATCH,
        });
        if (batch.length === 0) return { valid: true, events, problem: null };
        for (const event of batch) {
          if (!hashOf(key, previousHash, event).equals(event.hash)) {
            return { valid: false, events, problem: `Event ${events + 1} was edited, removed or moved.` };
          }
          previousHash = event.hash;
          events += 1;
        }
      }
    });
  }
}
