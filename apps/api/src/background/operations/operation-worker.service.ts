import { Injectable } from '@nestjs/common';
import { Encryption } from '../../encryption/index.ts';
import { Database, isLockHeld, Locks, Logger } from '../../platform/index.ts';
import { Jobs } from '../jobs.service.ts';
import { Sweeps } from '../sweeps.service.ts';
import { JournaledRun, OperationTakenOver } from './journaled-run.ts';
import { decideRetry, postpone, Postponed, stepFailureOf, UNEXPECTED } from './retry.ts';
import type { Workflow } from './workflow.ts';

export const ADVANCE = 'advance operation';

export const lockOf = (operationId: string): string => `operation ${operationId}`;

const RESCUE_INTERVAL_MS = 2000;

const OVERDUE = `
  SELECT id FROM operations
  WHERE finished_at IS NULL AND due_at < now() - interval '2 seconds'
    AND (nudged_at IS NULL OR nudged_at < now() - least(interval '1 minute', (now() - due_at) / 4))`;

const CLAIM_OVERDUE = `
  UPDATE operations SET nudged_at = now() WHERE id IN (
    ${OVERDUE} AND due_at < now() - $1::interval AND NOT ${isLockHeld(`'${lockOf('')}' || id`)}
    FOR UPDATE SKIP LOCKED)
  RETURNING id`;

/** Runs workflows to completion, and resumes them after a crash or a failed call. */
@Injectable()
export class OperationWorker {
  readonly workflows = new Map<string, Workflow>();

  constructor(
    private readonly database: Database,
    private readonly keys: Encryption,
    private readonly locks: Locks,
    private readonly jobs: Jobs,
    private readonly logger: Logger,
    sweeps: Sweeps,
  ) {
    jobs.handle(ADVANCE, (organizationId, id, leaveSlot) => this.#advance(organizationId, id, leaveSlot));
    sweeps.every(RESCUE_INTERVAL_MS, 'overdue operations', ({ id }) => this.#enqueueOverdue(id), OVERDUE);
  }

  /**
   * A job is lost if its process dies, but the operation's row remains, so overdue operations get a new job. While the
   * slots are full, most are only waiting for their turn, and more jobs would make that wait longer.
   */
  #enqueueOverdue(organizationId: string): Promise<void> {
    return this.database.transaction(organizationId, async (tx) => {
      const patience = this.jobs.isBusy(organizationId) ? '30 seconds' : '0';
      const overdue = await tx.query<{ id: string }>(CLAIM_OVERDUE, [patience]);
      for (const { id } of overdue) await this.jobs.enqueue(tx, ADVANCE, id);
    });
  }

  async #advance(organizationId: string, id: string, leaveSlot: () => void): Promise<void> {
    const { database, keys, locks } = this;
    await locks.ifFree(lockOf(id), async (lockLost) => {
      const run = await database.transaction(organizationId, (tx) =>
        JournaledRun.claim(tx, id, { database, keys, locks, leaveSlot }, lockLost),
      );
      if (!run) return;
      const workflow = this.workflows.get(run.operation.kind);
      if (!workflow) throw new Error(`This release has no workflow called ${run.operation.kind}.`);
      try {
        await this.#complete(run, workflow).catch((error: unknown) =>
          this.#retryOrFail(run, workflow, error),
        );
      } catch (error) {
        if (!(error instanceof OperationTakenOver)) throw error;
      }
    });
  }

  async #complete(run: JournaledRun<unknown>, workflow: Workflow): Promise<void> {
    await workflow.run(run);
    await run.write(async (tx) => {
      await run.change(tx, {
        status: 'completed',
        finished_at: new Date(),
        stuck_since: null,
        sealed_journal: null,
      });
      await workflow.completed?.(tx, run.operation);
    });
  }

  async #retryOrFail(run: JournaledRun<unknown>, workflow: Workflow, error: unknown): Promise<void> {
    if (error instanceof OperationTakenOver) return;
    const { operation, currentStep } = run;
    const setback = stepFailureOf(error) ?? UNEXPECTED;
    if (setback === UNEXPECTED) {
      this.logger.error(
        { err: error, operation: operation.id },
        'An operation failed with an unexpected error',
      );
      // This worker's copy of the operation may be stale. The sweep starts another worker from the stored state.
      if (!(await run.isAsStored())) return;
    }
    const { step, retriesExhausted, delayMs } =
      error instanceof Postponed ? postpone(error) : decideRetry(setback, currentStep);
    const persists = !workflow.failed || (setback.nature === 'transient' && workflow.persists?.(operation));

    await run.write(async (tx) => {
      if (retriesExhausted && !persists) {
        const steps = run.stepsWith(currentStep?.name, { ...step, status: 'failed' });
        await run.change(tx, { steps, status: 'failed', finished_at: new Date(), stuck_since: null });
        await workflow.failed?.(tx, { ...operation, steps }, setback.finding);
        return;
      }
      const becomesStuck = retriesExhausted && !operation.stuck_since;
      const due_at = new Date(Date.now() + ((await run.wasHurried(tx)) ? 0 : delayMs));
      await run.change(tx, {
        steps: run.stepsWith(currentStep?.name, step),
        due_at,
        ...(becomesStuck && { stuck_since: new Date() }),
      });
      if (becomesStuck) await workflow.stuck?.(tx, operation, setback.finding);
      await this.jobs.enqueue(tx, ADVANCE, operation.id, due_at);
    });
  }
}
