import type { Keys } from '../keys/index.ts';
import type { Database, Locks, Transaction } from '../platform/index.ts';
import { Operation, type Step } from './operation.entity.ts';
import { markOf, type OutsideCall, type Run } from './workflow.ts';

const SEALED_JOURNAL = 'operations.sealed_journal';

type Journal = Record<string, unknown>;

/** Another worker has taken the operation over, so this one must stop without a trace. */
export class Superseded extends Error {}

export interface Services {
  database: Database;
  keys: Keys;
  locks: Locks;
}

/** Keeps the order that makes a crash harmless: intent, then call, then result. */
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

  /** Takes the operation up, if it is due. The caller holds its lock. */
  static async claim(
    tx: Transaction,
    id: string,
    services: Services,
    lockLost: AbortSignal,
  ): Promise<JournaledRun<unknown> | undefined> {
    const [operation] = await tx.query<Operation>(
      `UPDATE operations SET claims = claims + 1, status = 'running'
       WHERE id = $1 AND finished_at IS NULL AND due_at <= now() RETURNING *`,
      [id],
    );
    if (!operation) return undefined;
    const sealed = operation.sealed_journal;
    const journal = sealed
      ? await services.keys.open(tx, sealed, { record: id, field: SEALED_JOURNAL })
      : '{}';
    return new JournaledRun(operation, JSON.parse(journal) as Journal, services, lockLost);
  }

  /** The first step that has not completed. */
  get currentStep(): Step | undefined {
    return this.operation.steps.find((step) => step.status !== 'completed');
  }

  read<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    return this.services.database.transaction(this.operation.organization_id, work);
  }

  async intend<Value>(name: string, make: () => Value | Promise<Value>): Promise<Value> {
    const entry = `intent:${name}`;
    if (!(entry in this.journal)) {
      const value = await make();
      await this.write((tx) => this.#journalEntry(tx, entry, value));
    }
    return this.journal[entry] as Value;
  }

  async call<Result>(name: string, call: OutsideCall<Result>): Promise<Result> {
    if (this.#step(name).status === 'completed') return this.journal[name] as Result;

    const attempt = async (): Promise<Result> => {
      const repeated = this.#step(name).attempts > 0;
      await this.#begin(name);
      this.lockLost.throwIfAborted();
      const result = await call.perform({ repeated });
      await this.write(async (tx) => {
        await call.record?.(tx, result);
        await this.#finish(tx, name, result);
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

  /** A transaction that goes ahead only while this worker's claim is the latest. */
  write<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    const { id, claims } = this.operation;
    return this.read(async (tx) => {
      const held = await tx.query('SELECT FROM operations WHERE id = $1 AND claims = $2 FOR UPDATE', [
        id,
        claims,
      ]);
      if (held.length === 0) throw new Superseded();
      return work(tx);
    });
  }

  /** The copy in memory follows only once the change has committed. */
  async change(tx: Transaction, changes: Partial<Operation<Input>>): Promise<void> {
    await tx.update(Operation, { ...this.operation }, changes);
    tx.afterCommit(() => Object.assign(this.operation, changes));
  }

  changeStep(tx: Transaction, name: string, changes: Partial<Step>): Promise<void> {
    const steps = this.operation.steps.map((step) => (step.name === name ? { ...step, ...changes } : step));
    return this.change(tx, { steps });
  }

  #step(name: string): Step {
    const step = this.operation.steps.find((candidate) => candidate.name === name);
    if (!step) throw new Error(`The operation ${this.operation.kind} planned no step called ${name}.`);
    return step;
  }

  #begin(name: string): Promise<void> {
    return this.write((tx) =>
      this.changeStep(tx, name, { status: 'running', attempts: this.#step(name).attempts + 1 }),
    );
  }

  async #finish(tx: Transaction, name: string, result: unknown): Promise<void> {
    if (result !== undefined) await this.#journalEntry(tx, name, result);
    await this.changeStep(tx, name, {
      status: 'completed',
      finding: null,
      finished_at: new Date().toISOString(),
    });
  }

  async #journalEntry(tx: Transaction, name: string, value: unknown): Promise<void> {
    const journal = { ...this.journal, [name]: value };
    const at = { record: this.operation.id, field: SEALED_JOURNAL } as const;
    await this.change(tx, { sealed_journal: await this.services.keys.seal(tx, JSON.stringify(journal), at) });
    tx.afterCommit(() => (this.journal = journal));
  }
}
