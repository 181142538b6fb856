import type { Finding } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { Audit } from '../audit/index.ts';
import { Operation, Operations, type Run, type Workflow } from '../background/index.ts';
import { Notifications } from '../notifications/index.ts';
import { prepared, Problem, systemActor, type Transaction } from '../platform/index.ts';
import { ProjectLookup } from '../projects/index.ts';
import { Reconciliations } from '../restore-reconciliation/index.ts';
import { SecretStore } from '../secrets/index.ts';
import { Deliveries } from './deliveries.service.ts';
import { asAuditTarget, labelOf, type SecretPlace, SecretTarget } from './secret-target.entity.ts';

const MARK_PENDING = prepared(`
  UPDATE secret_targets SET state = 'pending', finding = NULL
  WHERE environment_id = $1 AND secret_key = ANY($2)
  RETURNING id, EXISTS (
    SELECT FROM rotation_configs config LEFT JOIN operations run ON run.id = config.last_run_id
    WHERE config.id = rotation_id AND (config.rotated_at IS NULL OR run.finished_at IS NULL)) AS is_left_to_rotation`);

interface SyncInput {
  overwrite: boolean;
}

/** Brings one target up to date. Its subject is the target, which has one run at a time. */
@Injectable()
export class SyncWorkflow implements Workflow<SyncInput> {
  readonly kind = 'sync';

  constructor(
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

  /** Starts a run unless one is under way, which then looks for a newer version when it ends. */
  async start(tx: Transaction, target: SecretTarget, { overwrite = false } = {}): Promise<void> {
    // This also locks the row, so that a run cannot end unseen between the question and the answer.
    await tx.update(SecretTarget, target, { state: 'pending', finding: null });
    if (await this.isRunning(tx, target.id)) return;
    await tx.manager.delete(Operation, { kind: this.kind, subject_id: target.id, status: 'completed' });
    await this.operations.start(tx, this, {
      subjectId: target.id,
      input: { overwrite },
      steps: this.deliveries.plan([target]),
    });
  }

  /** Unless there is no value yet, or the target waits for its rotation's first run. */
  async startIfDeliverable(tx: Transaction, id: string): Promise<void> {
    const target = await this.load(tx, id);
    const unpublished = await tx.query(
      'SELECT FROM rotation_configs WHERE organization_id = current_organization() AND id = $1 AND rotated_at IS NULL',
      [target.rotation_id],
    );
    if (unpublished.length === 0 && (await this.isBehind(tx, target))) await this.start(tx, target);
  }

  isRunning(tx: Transaction, targetId: string): Promise<boolean> {
    return tx.manager.existsBy(Operation, { kind: this.kind, subject_id: targetId, finished_at: IsNull() });
  }

  /** Whether what was last synced to a target has also reached its consumers. A rotation's own runs see to that themselves. */
  async hasSettled(tx: Transaction, id: string): Promise<boolean> {
    const { state, rotation_id } = await tx.get(SecretTarget, { id }, 'sync');
    if (state !== 'pending' && state !== 'failed') return true;
    if (!rotation_id) return false;
    const latest = await tx.manager.findOne(Operation, {
      where: { kind: this.kind, subject_id: id },
      order: { id: 'DESC' },
    });
    return !latest || latest.status === 'completed';
  }

  /** Drops a target's runs. One that is under way stops at its next write. */
  async forget(tx: Transaction, targetId: string): Promise<void> {
    await tx.manager.delete(Operation, { kind: this.kind, subject_id: targetId });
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

  /** A run of a rotation delivers to its own targets, in their order. So does its first run, whenever that comes. */
  async #secretsChanged(tx: Transaction, environmentId: string, keys: string[]): Promise<void> {
    const targets = await tx.query<{ id: string; is_left_to_rotation: boolean }>(MARK_PENDING, [
      environmentId,
      keys,
    ]);
    await this.reconciliations.resolve(
      tx,
      targets.map(({ id }) => id),
    );
    for (const { id, is_left_to_rotation } of targets)
      if (!is_left_to_rotation) await this.start(tx, await tx.get(SecretTarget, { id }, 'sync'));
  }
}
