import { Injectable } from '@nestjs/common';
import { Keys } from '../keys/index.ts';
import { Sweeps } from '../organizations/index.ts';
import { Database, Jobs, Locks, Logger, type Transaction } from '../platform/index.ts';
import { JournaledRun, Superseded } from './journaled-run.ts';
import { Operation, type Step } from './operation.entity.ts';
import { isHopeless, retryDelayMs, setbackOf, UNEXPECTED } from './retry.ts';
import type { Workflow } from './workflow.ts';

const JOB = 'advance operation';
const RESCUE_INTERVAL_MS = 2000;

interface NewOperation<Input> {
  subjectId: string;
  input: Input;
  /** Step titles by name, in order. */
  steps: Record<string, string>;
  dueAt?: Date;
}

/** Runs workflows to their end, whichever process dies and whichever call fails. */
@Injectable()
export class Operations {
  readonly #workflows = new Map<string, Workflow>();

  constructor(
    private readonly database: Database,
    private readonly keys: Keys,
    private readonly locks: Locks,
    private readonly jobs: Jobs,
    private readonly logger: Logger,
    sweeps: Sweeps,
  ) {
    jobs.handle(JOB, (organizationId, id) => this.#advance(organizationId, id));
    sweeps.every(RESCUE_INTERVAL_MS, 'overdue operations', ({ id }) => this.#enqueueOverdue(id));
  }

  register(workflow: Workflow): void {
    this.#workflows.set(workflow.kind, workflow);
  }

  /** Records the intent. The work begins once `tx` has committed. */
  async start<Input>(
    tx: Transaction,
    { kind }: Workflow<Input>,
    plan: NewOperation<Input>,
  ): Promise<Operation> {
    const { subjectId, input, dueAt = new Date() } = plan;
    const steps = Object.entries(plan.steps).map(([name, title]): Step => ({
      name,
      title,
      status: 'pending',
      attempts: 0,
      finished_at: null,
      finding: null,
    }));
    const operation = await tx.insert(Operation, {
      kind,
      subject_id: subjectId,
      status: 'pending',
      input,
      steps,
      sealed_journal: null,
      claims: 0,
      due_at: dueAt,
      finished_at: null,
    });
    await this.jobs.enqueue(tx, JOB, operation.id, dueAt);
    return operation;
  }

  /** A job dies with its process, but the operation's row does not, so overdue rows get a fresh job. */
  #enqueueOverdue(organizationId: string): Promise<void> {
    return this.database.transaction(organizationId, async (tx) => {
      const overdue = await tx.query<{ id: string }>(
        `UPDATE operations SET nudged_at = now() WHERE id IN (
           SELECT id FROM operations
           WHERE finished_at IS NULL AND due_at < now() - interval '2 seconds'
             AND (nudged_at IS NULL OR nudged_at < now() - least(interval '1 minute', (now() - due_at) / 2))
           FOR UPDATE SKIP LOCKED)
         RETURNING id`,
      );
      for (const { id } of overdue) await this.jobs.enqueue(tx, JOB, id);
    });
  }

  async #advance(organizationId: string, id: string): Promise<void> {
    const { database, keys, locks } = this;
    await locks.ifFree(`operation ${id}`, async (lockLost) => {
      const run = await database.transaction(organizationId, (tx) =>
        JournaledRun.claim(tx, id, { database, keys, locks }, lockLost),
      );
      if (!run) return;
      const workflow = this.#workflows.get(run.operation.kind);
      if (!workflow) throw new Error(`This release has no workflow called ${run.operation.kind}.`);
      try {
        await workflow.run(run);
        await run.write(async (tx) => {
          await run.change(tx, { status: 'completed', finished_at: new Date(), sealed_journal: null });
          await workflow.completed?.(tx, run.operation);
        });
      } catch (error) {
        if (!(error instanceof Superseded)) await this.#retryOrFail(run, workflow, error);
      }
    });
  }

  async #retryOrFail(run: JournaledRun<unknown>, workflow: Workflow, error: unknown): Promise<void> {
    const { operation, currentStep } = run;
    const setback = setbackOf(error) ?? UNEXPECTED;
    if (setback === UNEXPECTED)
      this.logger.error({ err: error, operation: operation.id }, 'An operation met an error');

    // An error between two steps has not been counted as an attempt yet.
    const attempts = (currentStep?.attempts ?? 0) + (currentStep?.status === 'running' ? 0 : 1);
    const { finding } = setback;
    const givingUp = workflow.failed !== undefined && isHopeless(setback, attempts);

    await run.write(async (tx) => {
      if (currentStep) {
        await run.changeStep(tx, currentStep.name, {
          status: givingUp ? 'failed' : 'waiting',
          attempts,
          finding,
        });
      }
      if (givingUp) {
        await run.change(tx, { status: 'failed', finished_at: new Date() });
        await workflow.failed?.(tx, operation, finding);
      } else {
        const due_at = new Date(Date.now() + retryDelayMs(setback, attempts));
        await run.change(tx, { due_at });
        await this.jobs.enqueue(tx, JOB, operation.id, due_at);
      }
    });
  }
}
