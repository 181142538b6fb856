import { setTimeout as sleep } from 'node:timers/promises';
import { type Finding, markOf } from '@keyturn/connectors';
import type { Encryption } from '../../encryption/index.ts';
import { type Database, type Locks, prepared, type Transaction } from '../../platform/index.ts';
import { forgetting, intentOf, type Journal, openJournal, sealJournal } from './journal.ts';
import { newStep, Operation, type Plan, reopened, type Step } from './operation.entity.ts';
import type { OutsideCall, Run } from './workflow.ts';

const FRESH_STARTS = 'fresh starts';

const HOLD = prepared('SELECT FROM operations WHERE id = $1 AND claims = $2 FOR UPDATE');
const SET_STEPS = prepared('UPDATE operations SET steps = $3 WHERE id = $1 AND claims = $2 RETURNING id');

/** Another worker has claimed the operation, so this worker must stop and write nothing. */
export class OperationTakenOver extends Error {}

export interface Services {
  database: Database;
  keys: Encryption;
  locks: Locks;
  leaveSlot(): void;
}

/** Enforces the order that makes a crash safe: record the intent, make the call, record the result. */
export class JournaledRun<Input> implements Run<Input> {
  readonly mark: string;

  private constructor(
    readonly operation: Operation<Input>,
    private journal: Journal,
    private readonly services: Services,
    private readonly lockLost: AbortSignal,
  ) {
    this.mark = markOf(operation.id);
  }

  /** Claims the operation if it is due. The caller must hold the operation's lock. */
  static async claim(
    tx: Transaction,
    id: string,
    services: Services,
    lockLost: AbortSignal,
  ): Promise<JournaledRun<unknown> | undefined> {
    const [operation] = await tx.query<Operation>(
      `UPDATE operations SET claims = claims + 1, status = 'running'
       WHERE id = $1 AND finished_at IS NULL AND due_at <= clock_timestamp() RETURNING *`,
      [id],
    );
    return (
      operation &&
      new JournaledRun(operation, await openJournal(services.keys, tx, operation), services, lockLost)
    );
  }

  /** The first step that has not completed. */
  get currentStep(): Step | undefined {
    return this.operation.steps.find((step) => step.status !== 'completed');
  }

  read<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    return this.services.database.transaction(this.operation.organization_id, work);
  }

  pause(milliseconds: number): Promise<void> {
    this.services.leaveSlot();
    return sleep(milliseconds);
  }

  async intend<Value>(name: string, make: () => Value | Promise<Value>): Promise<Value> {
    const entry = intentOf(name);
    if (!(entry in this.journal)) {
      const value = await make();
      await this.write((tx) => this.change(tx, {}, { ...this.journal, [entry]: value }));
    }
    return this.journal[entry] as Value;
  }

  async call<Result>(name: string, call: OutsideCall<Result>): Promise<Result> {
    if (this.#step(name).status === 'completed') return this.journal[name] as Result;

    const attempt = async (): Promise<Result> => {
      const repeated = this.#step(name).attempts > 0;
      await this.#begin(name);
      const result = await call.perform({ repeated });
      await this.write(async (tx) => {
        await call.record?.(tx, result);
        await this.#finish(tx, name, result, call.note?.(result));
      });
      return result;
    };
    return call.resource ? this.services.locks.hold(call.resource, attempt) : attempt();
  }

  async commit<Result>(name: string, work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    if (this.#step(name).status === 'completed') return this.journal[name] as Result;
    await this.#begin(name);
    return this.write(async (tx) => {
      const result = await work(tx);
      await this.#finish(tx, name, result);
      return result;
    });
  }

  async replan(plan: Plan): Promise<void> {
    const earlier = new Map(this.operation.steps.map((step) => [step.name, step]));
    if ([...earlier.keys()].join() === Object.keys(plan).join()) return;
    const steps = Object.entries(plan).map(([name, planned]) => earlier.get(name) ?? newStep(name, planned));
    await this.write((tx) => this.change(tx, { steps }));
  }

  async startOver(names: string[]): Promise<number> {
    const count = Number(this.journal[FRESH_STARTS] ?? 0) + 1;
    const steps = this.operation.steps.map((step) =>
      names.includes(step.name) ? { ...reopened(step), setbacks: count } : step,
    );
    await this.write((tx) =>
      this.change(tx, { steps }, { ...forgetting(this.journal, names), [FRESH_STARTS]: count }),
    );
    return count;
  }

  async write<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    const { id, claims } = this.operation;
    const result = await this.read(async (tx) => {
      const held = await tx.query(HOLD, [id, claims]);
      if (held.length === 0) throw new OperationTakenOver();
      return work(tx);
    });
    // The result is recorded, but a worker that lost its locks must not continue.
    if (this.lockLost.aborted) throw new OperationTakenOver();
    return result;
  }

  /** Whether someone asked for an immediate attempt during this one. The copy in memory has only milliseconds. */
  async wasHurried(tx: Transaction): Promise<boolean> {
    const sql =
      "SELECT FROM operations WHERE id = $1 AND due_at >= $2::timestamptz + interval '1 millisecond'";
    return (await tx.query(sql, [this.operation.id, this.operation.due_at])).length > 0;
  }

  /** Whether the copy in memory matches the row. It does not after a commit whose acknowledgement was lost. */
  async isAsStored(): Promise<boolean> {
    const { id, steps, sealed_journal } = this.operation;
    const sql =
      'SELECT FROM operations WHERE id = $1 AND finished_at IS NULL AND steps = $2 AND sealed_journal IS NOT DISTINCT FROM $3';
    return (await this.read((tx) => tx.query(sql, [id, JSON.stringify(steps), sealed_journal]))).length > 0;
  }

  /** Updates the copy in memory only after the change has committed. */
  async change(tx: Transaction, changes: Partial<Operation<Input>>, journal?: Journal): Promise<void> {
    const all = {
      ...changes,
      ...(journal && { sealed_journal: await sealJournal(this.services.keys, tx, this.operation, journal) }),
    };
    await tx.update(Operation, { ...this.operation }, all);
    tx.afterCommit(() => {
      Object.assign(this.operation, all);
      this.journal = journal ?? this.journal;
    });
  }

  /** The operation's steps, with one of them changed. */
  stepsWith(name: string | undefined, changes: Partial<Step>): Step[] {
    return this.operation.steps.map((step) => (step.name === name ? { ...step, ...changes } : step));
  }

  #step(name: string): Step {
    const step = this.operation.steps.find((candidate) => candidate.name === name);
    if (!step) throw new Error(`The operation ${this.operation.kind} planned no step called ${name}.`);
    return step;
  }

  /** Every step begins here, so it checks the claim and stores the attempt in one statement. */
  async #begin(name: string): Promise<void> {
    const { attempts, polled_since } = this.#step(name);
    // Polling a step that is in progress does not count as another attempt.
    const steps = this.stepsWith(name, { status: 'running', attempts: attempts + (polled_since ? 0 : 1) });
    const { id, claims } = this.operation;
    const updated = await this.read((tx) => tx.query(SET_STEPS, [id, claims, JSON.stringify(steps)]));
    if (updated.length === 0 || this.lockLost.aborted) throw new OperationTakenOver();
    this.operation.steps = steps;
  }

  #finish(tx: Transaction, name: string, result: unknown, note?: Finding): Promise<void> {
    const steps = this.stepsWith(name, {
      status: 'completed',
      finding: note ?? null,
      finished_at: new Date().toISOString(),
    });
    const journal = result === undefined ? undefined : { ...this.journal, [name]: result };
    return this.change(tx, { steps, nudged_at: null }, journal);
  }
}
