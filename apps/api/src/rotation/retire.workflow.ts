import { ConnectorError, type RotationSource } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { Audit } from '../audit/index.ts';
import { markOf, type Operation, Operations, type Run, type Workflow } from '../operations/index.ts';
import { systemActor, type Transaction } from '../platform/index.ts';
import { Bindings, type Bound } from './bindings.service.ts';
import { RotationConfigs } from './rotation-configs.service.ts';
import { asTarget, type RotationConfig, RotationCredential } from './rotation.entity.ts';

interface Retirement {
  config_id: string;
  /** The credentials that the execution replaced. */
  replaced: string[];
  /** The one credential with the execution's mark that must stay. */
  keep?: string;
}

export async function removeMarked(
  { capability, binding }: Bound<RotationSource>,
  mark: string,
  keep?: string,
): Promise<void> {
  for (const { id, label } of await capability.list(binding)) {
    if (label === mark && id !== keep) await capability.remove(binding, id);
  }
}

/** Removes what an execution left behind. Its subject is that execution, and it never gives up. */
@Injectable()
export class RetireWorkflow implements Workflow<Retirement> {
  readonly kind = 'retire';

  constructor(
    private readonly operations: Operations,
    private readonly configs: RotationConfigs,
    private readonly bindings: Bindings,
    private readonly audit: Audit,
  ) {
    operations.register(this);
  }

  async retireAllBut(
    tx: Transaction,
    config: RotationConfig,
    executionId: string,
    keep: string,
  ): Promise<void> {
    const rows = await tx.query<{ external_id: string }>(
      `UPDATE rotation_credentials SET status = 'retiring'
       WHERE config_id = $1 AND status = 'current' AND external_id <> $2 RETURNING external_id`,
      [config.id, keep],
    );
    await this.operations.start(tx, this, {
      subjectId: executionId,
      input: { config_id: config.id, replaced: rows.map((row) => row.external_id), keep },
      steps: { remove: 'Remove the old credential', confirm: 'Confirm that it is gone' },
      dueAt: new Date(Date.now() + config.overlap_seconds * 1000),
    });
  }

  async discardUnused(tx: Transaction, config: RotationConfig, executionId: string): Promise<void> {
    await this.operations.start(tx, this, {
      subjectId: executionId,
      input: { config_id: config.id, replaced: [] },
      steps: { remove: 'Remove the unused credential', confirm: 'Confirm that it is gone' },
    });
  }

  async run(run: Run<Retirement>): Promise<void> {
    const { config_id, replaced, keep } = run.operation.input;
    const mark = markOf(run.operation.subject_id);
    const config = await run.read((tx) => this.configs.load(tx, config_id));
    const source = await run.read((tx) => this.bindings.source(tx, config.project_id, config.source));
    const { capability, binding } = source;

    await run.call('remove', {
      resource: capability.resource(binding),
      async perform() {
        for (const id of replaced) await capability.remove(binding, id);
        await removeMarked(source, mark, keep);
      },
    });
    await run.call('confirm', {
      async perform() {
        if ((await capability.list(binding)).some(({ id }) => replaced.includes(id))) {
          throw new ConnectorError('transient', {
            code: 'still_present',
            message: 'The old credential is still listed.',
          });
        }
      },
    });
  }

  async completed(tx: Transaction, { input, subject_id }: Operation<Retirement>): Promise<void> {
    const { config_id, replaced } = input;
    if (replaced.length === 0) return;
    await tx.manager.update(
      RotationCredential,
      { config_id, external_id: In(replaced) },
      { status: 'retired' },
    );
    this.audit.record(tx, systemActor(tx.organizationId), {
      action: 'rotation.retired',
      target: asTarget(await this.configs.load(tx, config_id)),
      details: { execution_id: subject_id, credentials: replaced },
    });
  }
}
