import type { Finding } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { type Actor, Database, type Transaction } from '../../platform/index.ts';
import { IS_LIVE, isLive, Lease } from '../lease.entity.ts';
import { type Cause, RevokeWorkflow } from './revoke.workflow.ts';

const BATCH = 50;

const TOO_SLOW: Finding = {
  code: 'lease_issue_timeout',
  message: 'The credential was not ready in time. Keyturn is removing what it had created.',
  fix: "Test the lease engine's connection, then try again.",
};

const MATCHING = `
  SELECT id FROM leases
  WHERE ${IS_LIVE} AND expires_at <= $1 AND engine_id = coalesce($2, engine_id) AND holder_id = coalesce($3, holder_id)
  ORDER BY expires_at LIMIT ${BATCH}`;

interface Filter {
  engine_id?: string;
  holder_id?: string;
}

/** Revokes any number of live leases, one batch per transaction. */
@Injectable()
export class BulkRevocation {
  constructor(
    private readonly database: Database,
    private readonly workflow: RevokeWorkflow,
  ) {}

  /** Returns how many revocations it started. */
  async begin(
    actor: Actor,
    cause: 'expired' | 'requested',
    { engine_id, holder_id }: Filter = {},
  ): Promise<number> {
    const values = [cause === 'expired' ? new Date() : 'infinity', engine_id, holder_id];
    for (let total = 0; ;) {
      const { found, ended } = await this.database.transaction(actor, async (tx) => {
        // One batch at a time per organization, so that replicas share the work without deadlocks.
        await tx.lock('ending leases');
        const due = await tx.query<{ id: string }>(MATCHING, values);
        let count = 0;
        for (const { id } of due) count += Number(await this.#end(tx, actor, id, cause));
        return { found: due.length, ended: count };
      });
      total += ended;
      if (found < BATCH) return total;
    }
  }

  async #end(tx: Transaction, actor: Actor, id: string, cause: Cause): Promise<boolean> {
    const lease = await this.workflow.take(tx, id);
    const wasRenewed = cause === 'expired' && +lease.expires_at > Date.now();
    if (!isLive(lease) || wasRenewed) return false;
    if (cause === 'expired' && lease.status === 'issuing')
      await tx.update(Lease, lease, { failure: TOO_SLOW });
    await this.workflow.begin(tx, actor, lease, cause);
    return true;
  }
}
