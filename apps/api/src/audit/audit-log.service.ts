import type { auditExportQuery, auditFilter, auditQuery, Page, Received } from '@keyturn/contracts';
import { Injectable, type StreamableFile } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { type Caller, Database, download, paginate, type Transaction, wholeList } from '../platform/index.ts';
import { AuditEvent } from './audit-event.entity.ts';
import { EXPORT_FORMATS } from './audit-export.ts';
import { Audit, organizationTarget } from './audit.service.ts';

const BATCH = 1000;

type Filter = Received<typeof auditFilter>;

/** Timestamps never decrease along the chain, so a time maps to a sequence number and a period needs no scan. */
async function firstAt(tx: Transaction, moment: Date): Promise<number> {
  const [first] = await tx.query<{ sequence: number }>(
    'SELECT sequence FROM audit_events WHERE occurred_at >= $1 ORDER BY occurred_at, sequence LIMIT 1',
    [moment],
  );
  return first?.sequence ?? Number.MAX_SAFE_INTEGER;
}

async function eventsMatching(tx: Transaction, filter: Filter): Promise<SelectQueryBuilder<AuditEvent>> {
  const { action, outcome, actor, target, request_id, from, to } = filter;
  const events = tx.manager.createQueryBuilder(AuditEvent, 'event');
  const wanted = { action, outcome, request_id, actor_name: actor, target_name: target };
  for (const [column, value] of Object.entries(wanted)) {
    if (value) events.andWhere(`event.${column} = :${column}`, { [column]: value });
  }
  if (from) events.andWhere('event.sequence >= :first', { first: await firstAt(tx, from) });
  if (to) events.andWhere('event.sequence < :beyond', { beyond: await firstAt(tx, to) });
  return events;
}

/** Reads the audit log. */
@Injectable()
export class AuditLog {
  constructor(
    private readonly database: Database,
    private readonly audit: Audit,
  ) {}

  list(caller: Caller, query: Received<typeof auditQuery>): Promise<Page<AuditEvent>> {
    return this.database.transaction(caller, async (tx) =>
      paginate(await eventsMatching(tx, query), query, 'sequence', 'DESC'),
    );
  }

  /** One index probe for each distinct action, however many events there are. */
  async actions(caller: Caller): Promise<Page<string>> {
    const found = await this.database.transaction(caller, (tx) =>
      tx.query<{ action: string }>(`
        WITH RECURSIVE seen (action) AS (
          (SELECT action FROM audit_events ORDER BY action LIMIT 1)
          UNION ALL
          SELECT next.action FROM seen,
            LATERAL (SELECT action FROM audit_events WHERE action > seen.action ORDER BY action LIMIT 1) next)
        SELECT action FROM seen`),
    );
    return wholeList(found.map(({ action }) => action));
  }

  async export(
    caller: Caller,
    { format, ...filter }: Received<typeof auditExportQuery>,
  ): Promise<StreamableFile> {
    const { id, slug } = caller.identity.organization;
    await this.audit.recordAlone(caller, {
      action: 'audit.exported',
      target: organizationTarget({ id, slug }),
      details: { format, ...filter },
    });
    const { mediaType, head, line } = EXPORT_FORMATS[format];
    const batches = this.batches(caller, filter);
    async function* chunks(): AsyncGenerator<string> {
      yield head;
      for await (const batch of batches) yield* batch.values().map(line);
    }
    return download(caller, `${slug}-audit.${format}`, mediaType, chunks());
  }

  async newest(caller: Caller): Promise<AuditEvent | undefined> {
    return (await this.list(caller, { limit: 1 })).data[0];
  }

  /** Oldest first, up to the event that was newest at the start. No connection is held between batches. */
  async *batches(caller: Caller, filter: Filter = {}): AsyncGenerator<AuditEvent[]> {
    const last = (await this.newest(caller))?.sequence ?? 0;
    let cursor: string | undefined;
    do {
      const page = await this.database.transaction(caller, async (tx) => {
        const events = (await eventsMatching(tx, filter)).andWhere('event.sequence <= :last', { last });
        return paginate(events, { limit: BATCH, cursor }, 'sequence');
      });
      yield page.data;
      cursor = page.next_cursor ?? undefined;
    } while (cursor);
  }
}
