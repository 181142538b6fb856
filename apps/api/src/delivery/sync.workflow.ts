import type { Finding } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import {
  type Operation,
  operationRecords,
  Operations,
  type Run,
  type Workflow,
} from '../background/index.ts';
import { Notifications } from '../notifications/index.ts';
import { prepared, Problem, systemActor, type Transaction } from '../platform/index.ts';
import { ProjectLookup } from '../projects/index.ts';
import { Reconciliations } from '../restore-reconciliation/index.ts';
import { SecretStore } from '../secrets/index.ts';
import { Deliveries } from './deliveries.service.ts';
import { PublishingRotations } from './publishing-rotations.service.ts';
import { asAuditTarget, labelOf, type SecretPlace, SecretTarget } from './secret-target.entity.ts';

const MARK_PENDING = prepared(`
  UPDATE secret_targets SET state = 'pending', finding = NULL
  WHERE environment_id = $1 AND secret_key = ANY($2)
  RETURNING id, rotation_id`);

interface SyncInput {
  overwrite: boolean;
}

/** Brings one target up to date. The operation's subject is the target, which has one run at a time. */
@Injectable()
export class SyncWorkflow implements Workflow<SyncInput> {
  readonly kind = 'sync';

  constructor(
    private readonly rotations: PublishingRotations,
    private readonly operations: Operations,
    private readonly deliveries: Deliveries,
    private readonly projectLookup: ProjectLookup,
    private readonly notifications: Notifications,
    private readonly reconciliations: Reconciliations,
    private readonly audit: Audit,
    secrets: SecretStore,
  ) {
    operations.register(this);
    secrets.onChange((tx, environmentId, keys) => this.#secretsChanged(tx, environmentId, keys));
  }

  async load(tx: Transaction, id: string): Promise<SecretTarget & SecretPlace> {
    const [target] = await this.projectLookup.locate(tx, await tx.manager.findBy(SecretTarget, { id }));
    if (!target) throw Problem.notFound('sync');
    return target;
  }

  /** Starts a run unless one is in progress. A run in progress checks for a newer version when it finishes. */
  async start(tx: Transaction, target: SecretTarget, { overwrite = false } = {}): Promise<void> {
    // The update also locks the row, so a run cannot finish between the check below and the commit.
    await tx.update(SecretTarget, target, { state: 'pending', finding: null });
    if (await this.isRunning(tx, target.id)) return;
    await operationRecords.delete(tx, { kind: this.kind, subjectIds: [target.id], state: 'completed' });
    await this.operations.start(tx, this, {
      subjectId: target.id,
      input: { overwrite },
      steps: this.deliveries.plan([target]),
    });
  }

  /** Starts a run, unless the secret has no newer value or the target is waiting for its rotation's first run. */
  async startIfDeliverable(tx: Transaction, id: string): Promise<void> {
    const target = await this.load(tx, id);
    if (target.rotation_id && !(await this.rotations.ofTarget(tx, target))?.hasPublished) return;
    if (await this.isBehind(tx, target)) await this.start(tx, target);
  }

  async isRunning(tx: Transaction, targetId: string): Promise<boolean> {
    return (
      (await operationRecords.count(tx, { kind: this.kind, subjectIds: [targetId], state: 'unfinished' })) > 0
    );
  }

  /**
   * Whether the last synced value has also reached the target's consumers. A rotation's runs check their own
   * deliveries.
   */
  async hasSettled(tx: Transaction, id: string): Promise<boolean> {
    const { state, rotation_id } = await tx.get(SecretTarget, { id }, 'sync');
    if (state !== 'pending' && state !== 'failed') return true;
    if (!rotation_id) return false;
    const [latest] = await operationRecords.latest(tx, { kind: this.kind, subjectIds: [id] });
    return !latest || latest.status === 'completed';
  }

  /** Deletes a target's runs. A run in progress stops at its next write. */
  async forget(tx: Transaction, targetId: string): Promise<void> {
    await operationRecords.delete(tx, { kind: this.kind, subjectIds: [targetId] });
  }

  async isBehind(tx: Transaction, target: SecretTarget & SecretPlace): Promise<boolean> {
    const { environment_id, secret_key, delivered_version, delivered_secret_id } = target;
    const newer = await tx.query(
      `SELECT FROM secrets
       WHERE organization_id = current_organization() AND environment_id = $1 AND key = $2 AND deleted_at IS NULL
         AND (version IS DISTINCT FROM $3 OR coalesce(id <> $4, created_at > $5))`,
      [environment_id, secret_key, delivered_version, delivered_secret_id, target.delivered_at],
    );
    return newer.length > 0;
  }

  async run(run: Run<SyncInput>): Promise<void> {
    const { subject_id, input } = run.operation;
    await this.deliveries.deliver(run, await run.read((tx) => this.load(tx, subject_id)), input.overwrite);
  }

  async completed(tx: Transaction, { subject_id: id }: Operation): Promise<void> {
    await tx.get(SecretTarget, { id }, 'sync', { forUpdate: true });
    const target = await this.load(tx, id);
    if (await this.isBehind(tx, target)) await this.start(tx, target);
  }

  async failed(tx: Transaction, operation: Operation, finding: Finding): Promise<void> {
    await this.deliveries.recordFailure(tx, operation, finding);
    const target = await this.load(tx, operation.subject_id);
    const { id, project, environment, secret_key, project_id, delivered_version } = target;
    await this.notifications.queue(tx, {
      kind: 'rotation_failed',
      key: `sync ${id} ${delivered_version} ${finding.code}`,
      project_id,
      title: `${project}/${environment}/${secret_key} could not be synced to ${labelOf(target)}`,
      detail: finding,
      path: `/projects/${project}/syncs`,
    });
    this.audit.record(tx, systemActor(tx.organizationId), {
      action: 'sync.failed',
      target: asAuditTarget(target),
      outcome: 'failure',
      details: { finding: finding.code },
    });
  }

  /** A rotation's targets are skipped if its first run or a run in progress will deliver to them, in their order. */
  async #secretsChanged(tx: Transaction, environmentId: string, keys: string[]): Promise<void> {
    const targets = await tx.query<Pick<SecretTarget, 'id' | 'rotation_id'>>(MARK_PENDING, [
      environmentId,
      keys,
    ]);
    await this.reconciliations.resolve(
      tx,
      targets.map(({ id }) => id),
    );
    const rotations = targets.some(({ rotation_id }) => rotation_id)
      ? await this.rotations.ofSecrets(tx, environmentId, keys)
      : [];
    const delivering = new Set(rotations.filter(({ willDeliver }) => willDeliver).map(({ id }) => id));
    for (const { id, rotation_id } of targets)
      if (!rotation_id || !delivering.has(rotation_id))
        await this.start(tx, await tx.get(SecretTarget, { id }, 'sync'));
  }
}
