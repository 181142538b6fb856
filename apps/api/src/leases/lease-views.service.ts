import { setTimeout as sleep } from 'node:timers/promises';
import type { lease, leaseQuery, Page, Received, Returned } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Any } from 'typeorm';
import { operationRecords } from '../background/index.ts';
import { type Caller, Database, paginate, Problem, type Transaction } from '../platform/index.ts';
import { Engine } from './engines/engine.entity.ts';
import { IS_LIVE, Lease, nameOf } from './lease.entity.ts';

const FIRST_POLL_MS = 40;
const MAX_POLL_MS = 500;

export type LeaseView = Returned<typeof lease>;

const GROUPS: Record<string, string> = {
  all: 'true',
  open: 'ended_at IS NULL',
  live: `ended_at IS NULL AND ${IS_LIVE}`,
  stuck: 'ended_at IS NULL AND operation_id = ANY(:stuck)',
};

async function viewsOf(tx: Transaction, leases: Lease[]): Promise<LeaseView[]> {
  const engines = await tx.manager.find(Engine, {
    select: { id: true, name: true },
    where: { id: Any(leases.map(({ engine_id }) => engine_id)) },
  });
  const ids = leases.map(({ operation_id }) => operation_id);
  const operations = await operationRecords.find(tx, { ids }, ['steps', 'stuck_since']);
  const progress = new Map(operations.map((operation) => [operation.id, operation]));
  return leases.map((row) => {
    const engine = engines.find(({ id }) => id === row.engine_id)?.name ?? '';
    const { steps, stuck_since = null } = progress.get(row.operation_id) ?? {};
    return {
      ...row,
      lease_id: row.id,
      name: nameOf(row),
      engine,
      holder: { id: row.holder_id, name: row.holder_name },
      credential_waiting: row.status === 'active' && !row.shown_at,
      steps: steps ?? [],
      finding: steps?.find(({ status }) => status !== 'completed')?.finding ?? row.failure,
      stuck_since,
    };
  });
}

@Injectable()
export class LeaseViews {
  constructor(private readonly database: Database) {}

  list(caller: Caller, query: Received<typeof leaseQuery>): Promise<Page<LeaseView>> {
    const { status, engine } = query;
    const holder_id = query.mine ? caller.id : query.holder_id;
    return this.database.transaction(caller, async (tx) => {
      const rows = tx.manager.createQueryBuilder(Lease, 'lease').where(GROUPS[status] ?? { status });
      if (status === 'stuck') {
        const stuck = await operationRecords.find(tx, { state: 'stuck' }, []);
        rows.setParameter(
          'stuck',
          stuck.map(({ id }) => id),
        );
      }
      if (holder_id) rows.andWhere({ holder_id });
      if (engine) rows.andWhere('engine_id = (SELECT id FROM engines WHERE name = :engine)', { engine });
      const page = await paginate(rows, query, 'id', 'DESC');
      return { ...page, data: await viewsOf(tx, page.data) };
    });
  }

  get(caller: Caller, id: string): Promise<LeaseView> {
    return this.database.transaction(caller, async (tx) => {
      const [view] = await viewsOf(tx, await tx.manager.findBy(Lease, { id }));
      if (!view) throw Problem.notFound('lease');
      return view;
    });
  }

  /** Polls until `isAsWanted` or the timeout, and returns the lease. Any replica may be running the operation. */
  async waitFor(
    caller: Caller,
    id: string,
    seconds: number,
    isAsWanted: (view: LeaseView) => boolean,
  ): Promise<LeaseView> {
    const deadline = Date.now() + seconds * 1000;
    for (let pause = FIRST_POLL_MS; ; pause = Math.min(pause * 1.5, MAX_POLL_MS)) {
      const view = await this.get(caller, id);
      if (isAsWanted(view) || Date.now() >= deadline) return view;
      await sleep(pause);
      await caller.confirm();
    }
  }
}
