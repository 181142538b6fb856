import type { Finding } from '@keyturn/connectors';
import type { Transaction } from '../platform/index.ts';
import type { Operation } from './operation.entity.ts';

/** The label on whatever an operation creates, by which it can be found after a crash or a lost reply. */
export const markOf = (operationId: string): string => `keyturn-${operationId}`;

export interface OutsideCall<Result> {
  /** The outside object that it writes to. Calls on one object take turns, across replicas. */
  resource?: string;
  /** `repeated` means that an earlier attempt may have got through, so look for the mark first. */
  perform(attempt: { repeated: boolean }): Promise<Result>;
  /** Commits together with the result. */
  record?(tx: Transaction, result: Result): Promise<void>;
}

/**
 * One pass through a workflow. After a crash or a retry the workflow runs again from its top, and each step
 * that already finished gives back its recorded result. Results must survive JSON; they are stored sealed.
 */
export interface Run<Input> {
  readonly operation: Operation<Input>;
  readonly mark: string;
  /** Makes a value once, such as a password, and stores it before anything can use it. */
  intend<Value>(name: string, make: () => Value | Promise<Value>): Promise<Value>;
  /** Records the attempt, calls the outside system, then records the result. */
  call<Result>(step: string, call: OutsideCall<Result>): Promise<Result>;
  /** A step inside the database, which therefore happens exactly once. */
  commit<Result>(step: string, work: (tx: Transaction) => Promise<Result>): Promise<Result>;
  read<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result>;
}

export interface Workflow<Input = unknown> {
  readonly kind: string;
  run(run: Run<Input>): Promise<void>;
  /** Commits with the completion. */
  completed?(tx: Transaction, operation: Operation<Input>): Promise<void>;
  /** Commits with the failure. A workflow without it never fails: it is retried for as long as it takes. */
  failed?(tx: Transaction, operation: Operation<Input>, finding: Finding): Promise<void>;
}
