import type { Finding } from '@keyturn/connectors';
import type { Transaction } from '../../platform/index.ts';
import type { Operation } from './operation.entity.ts';

export interface OutsideCall<Result> {
  /** The outside object that it writes to. Calls on one object take turns, across replicas. */
  resource?: string;
  /** `repeated` means that an earlier attempt may have got through, so look for the mark first. */
  perform(attempt: { repeated: boolean }): Promise<Result>;
  /** Commits together with the result. */
  record?(tx: Transaction, result: Result): Promise<unknown>;
  /** Something that the step noticed and that people should see, although it succeeded. */
  note?(result: Result): Finding | undefined;
}

/**
 * One pass through a workflow. After a crash or a retry the workflow runs again from its top, and each step
 * that already finished gives back its recorded result. Results must survive JSON; they are stored sealed.
 */
export interface Run<Input> {
  readonly operation: Operation<Input>;
  readonly mark: string;
  /** Makes a value once, such as a password, and stores it before anything can use it. Name it after its step. */
  intend<Value>(name: string, make: () => Value | Promise<Value>): Promise<Value>;
  /** Records the attempt, calls the outside system, then records the result. */
  call<Result>(step: string, call: OutsideCall<Result>): Promise<Result>;
  /** A step inside the database, which therefore happens exactly once. */
  commit<Result>(step: string, work: (tx: Transaction) => Promise<Result>): Promise<Result>;
  /** For a workflow that learns its steps only once it runs. Those that it had already keep their state. */
  replan(titles: Record<string, string>): Promise<void>;
  /** Forgets these steps' intents and results, so that the next pass does them anew. Gives how often that has happened. */
  startOver(steps: string[]): Promise<number>;
  read<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result>;
  /** A transaction that returns only to the worker that still has the operation and its locks. */
  write<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result>;
}

export interface Workflow<Input = unknown> {
  readonly kind: string;
  run(run: Run<Input>): Promise<void>;
  /** Commits with the completion. */
  completed?(tx: Transaction, operation: Operation<Input>): Promise<void>;
  /** Commits with the failure. A workflow without it never fails: it is retried for as long as it takes. */
  failed?(tx: Transaction, operation: Operation<Input>, finding: Finding): Promise<void>;
  /** True where giving up would do harm: failures that may pass are then retried for as long as it takes. */
  persists?(operation: Operation<Input>): boolean;
  /** Called once, when an operation that cannot fail reaches the point where another would have. */
  stuck?(tx: Transaction, operation: Operation<Input>, finding: Finding): Promise<void>;
}
