import { Injectable } from '@nestjs/common';
import { Organizations, Sweeps } from '../../organizations/index.ts';
import { type Actor, Database, systemActor, type Transaction } from '../../platform/index.ts';
import { IS_LIVE, isLive, Lease } from '../lease.entity.ts';
import { type Cause, RevokeWorkflow } from './revoke.workflow.ts';

const INTERVAL_MS = 1000;
const BATCH = 50;

const TOO_SLOW = {
  code: 'lease_issue_timeout',
  message: 'The credential was not ready in time, and what had been made of it is being removed.',
  fix: 'Ping the engine, then try again.',
};

/** Ends live leases in bulk: those whose time is up, in every organization, suspended or not. */
@Injectable()
export class Expiry {
  constructor(
    private readonly database: Database,
    private readonly workflow: RevokeWorkflow,
    sweeps: Sweeps,
    organizations: Organizations,
  ) {
    sweeps.every(INTERVAL_MS, 'expired leases', async ({ id }) => {
      await this.endAll(systemActor(id), 'expired', 'expires_at <= $1', [new Date()]);
    });
    // A lease that is being issued or revoked is an unfinished operation, and holds the organization already.
    organizations.beforeRemoval(async (tx) => {
      const count = await tx.manager.countBy(Lease, { status: 'active' });
      return count > 0 ? `live leases (${count} in all)` : undefined;
    });
  }

  /** Starts revoking the live leases that meet an SQL condition, and gives their number. */
  async endAll(actor: Actor, cause: Cause, condition: string, values: unknown[]): Promise<number> {
    for (let total = 0; ;) {
      const { found, ended } = await this.database.transaction(actor, async (tx) => {
        const sql = `SELECT id FROM leases WHERE ${IS_LIVE} AND ${condition} ORDER BY expires_at LIMIT ${BATCH}`;
        // One batch at a time in an organization, so replicas share the work and never deadlock over it.
        await tx.lock('ending leases');
        const due = await tx.query<{ id: string }>(sql, values);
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
