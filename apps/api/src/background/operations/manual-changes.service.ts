import { ConnectorError, type Finding } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Audit, type AuditEntry } from '../../audit/index.ts';
import {
  type Actor,
  Database,
  Locks,
  Problem,
  problemFor,
  Settings,
  systemActor,
  type Transaction,
} from '../../platform/index.ts';
import { lockOf } from './operation-worker.service.ts';
import { Operation } from './operation.entity.ts';
import { Operations } from './operations.service.ts';
import type { Run, Workflow } from './workflow.ts';

/**
 * `undone` means that the change took effect but was reverted as unusable, such as a client secret whose value nobody
 * received.
 */
export type ChangeResult = 'applied' | 'not_applied' | 'undone';

/** Determines whether a change took effect after its response was lost or the server crashed. */
export interface Reconciler<Intent> {
  readonly name: string;
  reconcile(organizationId: string, intent: Intent): Promise<ChangeResult>;
}

export type ChangeEntry = AuditEntry<'application' | 'service_principal' | 'vault_key'>;

interface Input {
  reconciler: string;
  /** Holds no secret. */
  intent: unknown;
  entry: ChangeEntry;
  requested_by: string;
}

const certainlyChangedNothing = (error: unknown): boolean =>
  error instanceof Problem
    ? error.status < 500
    : error instanceof ConnectorError && error.kind !== 'transient' && error.kind !== 'pending';

/**
 * Runs a change to an external system during a request. The intent is committed before the call. If no result is
 * recorded, an operation later checks the external system and completes the audit log.
 */
@Injectable()
export class ManualChanges implements Workflow<Input> {
  readonly kind = 'reconcile manual change';
  readonly #reconcilers = new Map<string, Reconciler<never>>();

  constructor(
    private readonly database: Database,
    private readonly operations: Operations,
    private readonly locks: Locks,
    private readonly settings: Settings,
    private readonly audit: Audit,
  ) {
    operations.register(this);
  }

  register(reconciler: Reconciler<never>): void {
    this.#reconcilers.set(reconciler.name, reconciler);
  }

  /** `change` may add to `entry.details`. */
  async perform<Intent, Result>(
    actor: Actor,
    { reconciler, intent, entry }: { reconciler: Reconciler<Intent>; intent: Intent; entry: ChangeEntry },
    change: () => Promise<Result>,
  ): Promise<Result> {
    const operation = await this.database.transaction(actor, (tx) => {
      const details = { ...entry.details, action: entry.action };
      this.audit.record(tx, actor, {
        action: `${entry.target.type}.change_requested`,
        target: entry.target,
        details,
      });
      return this.operations.start(tx, this, {
        subjectId: actor.id ?? tx.organizationId,
        input: { reconciler: reconciler.name, intent, entry, requested_by: actor.name },
        steps: { reconcile: 'Check whether the change took effect' },
        dueAt: this.#onceReplicated(),
      });
    });
    const finish = (outcome: AuditEntry, isKnown: boolean): Promise<void> =>
      this.database.transaction(actor, async (tx) => {
        this.audit.record(tx, actor, outcome);
        if (isKnown) await tx.manager.delete(Operation, { id: operation.id });
        else await tx.update(Operation, operation, { due_at: this.#onceReplicated() });
      });

    // The lock keeps workers from running the operation unless this process dies.
    return this.locks.hold(lockOf(operation.id), async () => {
      const result = await change().catch(async (error: unknown) => {
        const details = { ...entry.details, code: problemFor(error)?.code };
        await finish({ ...entry, outcome: 'failure', details }, certainlyChangedNothing(error));
        throw error;
      });
      await finish(entry, true);
      return result;
    });
  }

  async run(run: Run<Input>): Promise<void> {
    const { organization_id, input } = run.operation;
    const reconciler = this.#reconcilers.get(input.reconciler);
    if (!reconciler) throw new Error(`This release has no reconciler called ${input.reconciler}.`);
    await run.call('reconcile', {
      perform: () => reconciler.reconcile(organization_id, input.intent as never),
      record: (tx, result) => this.#recordResult(tx, input, { result }),
    });
  }

  persists(): boolean {
    return true;
  }

  failed(tx: Transaction, { input }: Operation<Input>, { code }: Finding): Promise<void> {
    return this.#recordResult(tx, input, { result: 'unknown', code });
  }

  #recordResult(
    tx: Transaction,
    { entry, requested_by }: Input,
    found: { result: string; code?: string },
  ): Promise<void> {
    this.audit.record(tx, systemActor(tx.organizationId), {
      action: `${entry.target.type}.change_reconciled`,
      target: entry.target,
      outcome: found.code ? 'failure' : 'success',
      details: { ...entry.details, action: entry.action, requested_by, ...found },
    });
    return Promise.resolve();
  }

  #onceReplicated(): Date {
    return new Date(Date.now() + this.settings.leases.settleMs);
  }
}
