import type { Finding } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import { type Notice, Notifications } from '../notifications/index.ts';
import { systemActor, type Transaction } from '../platform/index.ts';
import { CredentialLedger, standing } from './credential-ledger.service.ts';
import { RotationLoader } from './rotation-loader.service.ts';
import { asTarget, RotationConfig, type RotationRun } from './rotation.entity.ts';
import { type History, nextRunAt } from './schedule.ts';

/** When a run ends, schedules the next run, records the audit event and queues the notification. */
@Injectable()
export class RunCompletion {
  constructor(
    private readonly rotations: RotationLoader,
    private readonly ledger: CredentialLedger,
    private readonly notifications: Notifications,
    private readonly audit: Audit,
  ) {}

  async reschedule(tx: Transaction, config: RotationConfig, lastRun?: History['lastRun']): Promise<void> {
    const { current } = standing(await this.ledger.living(tx, config.id));
    const history = {
      since: config.rotated_at ?? config.created_at,
      expiresAt: current?.expires_at ?? null,
      lastRun,
    };
    await tx.update(RotationConfig, config, { next_run_at: nextRunAt(config.schedule, history) });
  }

  async completed(tx: Transaction, { id, subject_id, input }: RotationRun): Promise<void> {
    const config = await this.rotations.get(tx, subject_id, { forUpdate: true });
    const isRollback = input.mode === 'rollback';
    await this.reschedule(tx, config, isRollback ? 'rolled_back' : undefined);
    await this.notify(tx, config, {
      kind: 'rotation_completed',
      key: id,
      title: `The rotation ${config.name} ${isRollback ? 'was rolled back' : 'completed'}`,
    });
    this.audit.record(tx, systemActor(tx.organizationId), {
      action: isRollback ? 'rotation.rolled_back' : 'rotation.completed',
      target: asTarget(config),
      details: { execution_id: id },
    });
  }

  async failed(tx: Transaction, { id, subject_id }: RotationRun, finding: Finding): Promise<void> {
    const config = await this.rotations.get(tx, subject_id, { forUpdate: true });
    await this.reschedule(tx, config, 'failed');
    await this.notify(tx, config, {
      kind: 'rotation_failed',
      key: `${id} ${finding.code}`,
      title: `The rotation ${config.name} failed`,
      detail: finding,
    });
    this.audit.record(tx, systemActor(tx.organizationId), {
      action: 'rotation.failed',
      target: asTarget(config),
      outcome: 'failure',
      details: { execution_id: id, finding: finding.code },
    });
  }

  async stuck(tx: Transaction, { id, subject_id }: RotationRun, finding: Finding): Promise<void> {
    const config = await this.rotations.get(tx, subject_id);
    const title = `The rotation ${config.name} is stuck, and its consumers may be locked out`;
    await this.notify(tx, config, { kind: 'rotation_failed', key: `${id} stuck`, title, detail: finding });
  }

  notify(tx: Transaction, { id, project_id }: RotationConfig, notice: Notice): Promise<void> {
    return this.notifications.queue(tx, { ...notice, project_id, path: `/rotations/${id}` });
  }
}
