import { Injectable } from '@nestjs/common';
import { Encryption } from '../../encryption/index.ts';
import { newId, type Transaction } from '../../platform/index.ts';
import { Jobs } from '../jobs.service.ts';
import { forgetting, openJournal, sealJournal } from './journal.ts';
import { ADVANCE, OperationWorker } from './operation-worker.service.ts';
import { newStep, Operation, type Plan, reopened } from './operation.entity.ts';
import type { Workflow } from './workflow.ts';

interface NewOperation<Input> {
  id?: string;
  subjectId: string;
  input: Input;
  steps: Plan;
  dueAt?: Date;
}

/** Starts, resumes and cancels operations. Each change takes effect when its transaction commits. */
@Injectable()
export class Operations {
  constructor(
    private readonly worker: OperationWorker,
    private readonly encryption: Encryption,
    private readonly jobs: Jobs,
  ) {}

  register(workflow: Workflow): void {
    this.worker.workflows.set(workflow.kind, workflow);
  }

  /** Stores the operation and enqueues its first job. */
  async start<Input>(
    tx: Transaction,
    { kind }: Workflow<Input>,
    plan: NewOperation<Input>,
  ): Promise<Operation> {
    const { id = newId(), subjectId, input, dueAt = new Date() } = plan;
    const operation = await tx.insert(Operation, {
      id,
      kind,
      subject_id: subjectId,
      status: 'pending',
      input,
      steps: Object.entries(plan.steps).map(([name, planned]) => newStep(name, planned)),
      sealed_journal: null,
      claims: 0,
      due_at: dueAt,
      nudged_at: null,
      stuck_since: null,
      finished_at: null,
    });
    await this.jobs.enqueue(tx, ADVANCE, operation.id, dueAt);
    return operation;
  }

  /** Resumes a failed operation. Completed steps in `plan` stay completed, unless `redo` lists them. */
  async resume(tx: Transaction, operation: Operation, plan: Plan, redo: string[] = []): Promise<void> {
    const steps = Object.entries(plan).map(([name, planned]) => {
      const step = operation.steps.find((earlier) => earlier.name === name) ?? newStep(name, planned);
      return step.status === 'completed' && !redo.includes(name) ? step : reopened(step);
    });
    const open = steps.filter(({ status }) => status !== 'completed').map(({ name }) => name);
    const journal = forgetting(await openJournal(this.encryption, tx, operation), open);
    const sealed_journal = await sealJournal(this.encryption, tx, operation, journal);
    await tx.update(Operation, operation, { status: 'pending', steps, sealed_journal, finished_at: null });
    await this.hurry(tx, operation.id);
  }

  /** Makes a scheduled operation, or its next retry, due now. */
  async hurry(tx: Transaction, id: string): Promise<void> {
    await tx.query(
      'UPDATE operations SET due_at = now(), nudged_at = NULL WHERE id = $1 AND finished_at IS NULL',
      [id],
    );
    await this.jobs.enqueue(tx, ADVANCE, id);
  }

  /** Cancels an operation without undoing its steps. A worker that is running it stops at its next write. */
  async cancel(tx: Transaction, id: string): Promise<void> {
    await tx.query(
      `UPDATE operations
       SET status = 'cancelled', finished_at = now(), claims = claims + 1, sealed_journal = NULL, stuck_since = NULL
       WHERE id = $1 AND status <> 'completed'`,
      [id],
    );
  }

  /** Changes some fields of the input, and keeps concurrent changes to the others. Completed steps keep their results. */
  async amendInput<Input>(tx: Transaction, { id }: Operation<Input>, changes: Partial<Input>): Promise<void> {
    await tx.query('UPDATE operations SET input = input || $2 WHERE id = $1', [id, JSON.stringify(changes)]);
  }

  /** Erases the credentials in the journal of a failed operation that will not be resumed. */
  async eraseJournal(tx: Transaction, id: string): Promise<void> {
    await tx.manager.update(Operation, { id }, { sealed_journal: null });
  }
}
