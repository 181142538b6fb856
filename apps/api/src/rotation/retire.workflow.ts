import { ConnectorError, type Finding } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { type FindOptionsWhere, Not } from 'typeorm';
import { Audit } from '../audit/index.ts';
import {
  type Operation,
  operationRecords,
  Operations,
  type Plan,
  type Run,
  type Workflow,
} from '../background/index.ts';
import { systemActor, type Transaction } from '../platform/index.ts';
import { Reconciliations } from '../restore-reconciliation/index.ts';
import { CredentialLedger } from './credential-ledger.service.ts';
import { ListedCredentials } from './listed-credentials.service.ts';
import {
  awaitsQuiet,
  awaitsReferences,
  checksSuccessor,
  hasCheckedSuccessor,
  plansQuiet,
  STEP,
} from './progress.ts';
import { QuietWait } from './quiet-wait.service.ts';
import { ReferenceWait } from './reference-wait.service.ts';
import { RetirementChecks } from './retirement-checks.service.ts';
import { RotationLoader } from './rotation-loader.service.ts';
import { type Source, RotationSources } from './rotation-sources.service.ts';
import {
  asTarget,
  type LocatedConfig,
  RETIRE,
  type Retirement,
  ROTATE,
  RotationCredential,
} from './rotation.entity.ts';
import { RunCompletion } from './run-completion.service.ts';

const CONFIRM = { confirm: 'Confirm that the credential is removed' };

const stepsOfRetirement = (withQuietPeriod: boolean): Plan => ({
  ...(withQuietPeriod && { [STEP.awaitQuiet]: 'Wait until nothing uses the old credential' }),
  [STEP.checkSuccessor]: 'Confirm that every target holds the new credential',
  remove: 'Remove the old credential',
  ...CONFIRM,
});

/**
 * Removes the credentials that the ledger assigns to this retirement, and retries without limit. Its subject is the run
 * that replaced them.
 */
@Injectable()
export class RetireWorkflow implements Workflow<Retirement> {
  readonly kind = RETIRE;

  constructor(
    private readonly operations: Operations,
    private readonly rotations: RotationLoader,
    private readonly sources: RotationSources,
    private readonly ledger: CredentialLedger,
    private readonly listed: ListedCredentials,
    private readonly checks: RetirementChecks,
    private readonly quiet: QuietWait,
    private readonly references: ReferenceWait,
    private readonly reconciliations: Reconciliations,
    private readonly completion: RunCompletion,
    private readonly audit: Audit,
  ) {
    operations.register(this);
  }

  /** `atOnce` also ends the overlaps of earlier runs. */
  async retireAllBut(
    tx: Transaction,
    config: LocatedConfig,
    executionId: string,
    keep: string,
    { atOnce }: { atOnce: boolean },
  ): Promise<void> {
    const dueAt = new Date(Date.now() + (atOnce ? 0 : config.overlap_seconds * 1000));
    const steps = stepsOfRetirement(!atOnce && config.retire_after_quiet_seconds !== null);
    await this.#start(
      tx,
      config.id,
      executionId,
      { steps, dueAt },
      { status: 'active', id: Not(keep) },
      'retiring',
    );

    const living = await this.ledger.living(tx, config.id);
    for (const retirement of await this.unfinished(tx, config.id)) {
      const { id, status } = retirement;
      // Nothing is left to remove if a rollback restored the credentials or a new password replaced them.
      const isIdle =
        (status === 'pending' || awaitsQuiet(retirement) || awaitsReferences(retirement)) &&
        !living.some(({ retirement_id }) => retirement_id === id);
      if (isIdle) await this.operations.cancel(tx, id);
      else if (atOnce) await this.hurry(tx, retirement, { evenIfInUse: true });
    }
  }

  async hurry(
    tx: Transaction,
    retirement: Operation<Retirement>,
    { evenIfInUse }: { evenIfInUse: boolean },
  ): Promise<void> {
    if (evenIfInUse) await this.operations.amendInput(tx, retirement, { even_if_in_use: true });
    await this.operations.hurry(tx, retirement.id);
  }

  /** An unpublished credential has no consumers, so it is removed without an overlap. */
  discardUnpublished(tx: Transaction, { id, subject_id }: Operation): Promise<void> {
    const steps = { remove: 'Remove the unused credential', ...CONFIRM };
    return this.#start(tx, subject_id, id, { steps }, { status: 'unpublished' }, 'removing');
  }

  async unfinished(tx: Transaction, configId: string): Promise<Operation<Retirement>[]> {
    const input = { field: 'config_id', oneOf: [configId] };
    return (await operationRecords.find(tx, {
      kind: RETIRE,
      state: 'unfinished',
      input,
    })) as Operation<Retirement>[];
  }

  async run(run: Run<Retirement>): Promise<void> {
    const { id: retirement_id, input } = run.operation;
    const { config, source } = await run.read((tx) => this.#load(tx, input.config_id));
    const resource = config.resource ?? undefined;
    // Read under the source's lock, because setting a new password for the same account deletes this record.
    const doomed = (): Promise<RotationCredential[]> =>
      run.write((tx) => tx.manager.findBy(RotationCredential, { retirement_id, status: 'removing' }));

    const hasSuccessor = checksSuccessor(run.operation);

    if (hasSuccessor) {
      await this.#awaitQuiet(run, config, source);
      await run.call(STEP.checkSuccessor, {
        perform: async () => {
          await run.read((tx) => this.#awaitRollback(tx, config, retirement_id));
          await this.checks.requireReplaced(run, config, source);
          return this.references.check(run, config);
        },
        note: (finding) => finding,
        record: (tx) => this.#assignForRetirement(tx, config, retirement_id),
      });
    }
    await run.call('remove', {
      resource,
      perform: async () => {
        // This step may be retried for days, so the earlier check may be out of date.
        await this.listed.requireNoLostRuns(run, config, source);
        await (hasSuccessor
          ? this.checks.requireReplaced(run, config, source)
          : this.checks.spareIfHeld(run, config));
        for (const credential of await doomed()) {
          const value = await run.read((tx) => this.ledger.valueOf(tx, credential));
          for (const id of credential.external_ids)
            await source.capability.remove?.(source.binding, id, value);
        }
        await this.listed.removeStrays(run, config, source);
      },
    });
    await run.call('confirm', {
      resource,
      perform: async () => {
        const removed = await doomed();
        const isStillThere = source.capability.list
          ? await this.checks.anyStillListed(run, config, source, removed, hasSuccessor)
          : await this.checks.anyStillWorks(run, source, removed);
        if (!isStillThere) return this.listed.removeLateStrays(run, config, source);
        await run.startOver(['remove', 'confirm']);
        throw new ConnectorError('transient', {
          code: 'still_present',
          message: 'The source still lists the old credential.',
        });
      },
      record: (tx) => this.#recordRetired(tx, config, run.operation),
    });
  }

  async stuck(tx: Transaction, { id, input }: Operation<Retirement>, finding: Finding): Promise<void> {
    const config = await this.rotations.get(tx, input.config_id);
    const title = `An old credential of the rotation ${config.name} cannot be removed`;
    await this.completion.notify(tx, config, { kind: 'cleanup_stuck', key: id, title, detail: finding });
  }

  async #load(tx: Transaction, id: string): Promise<{ config: LocatedConfig; source: Source }> {
    const config = await this.rotations.get(tx, id);
    await this.reconciliations.awaitCompared(tx, id);
    return { config, source: await this.sources.open(tx, config) };
  }

  async #awaitQuiet(run: Run<Retirement>, config: LocatedConfig, source: Source): Promise<void> {
    // The quiet period may have been turned on during the overlap.
    const isWanted = config.retire_after_quiet_seconds !== null && !run.operation.input.even_if_in_use;
    if (isWanted && !hasCheckedSuccessor(run.operation)) await run.replan(stepsOfRetirement(true));
    if (!plansQuiet(run.operation)) return;
    await run.call(STEP.awaitQuiet, {
      perform: () => this.quiet.check(run, config, source),
      note: (finding) => finding,
    });
  }

  async #start(
    tx: Transaction,
    config_id: string,
    executionId: string,
    plan: { steps: Plan; dueAt?: Date },
    credentials: FindOptionsWhere<RotationCredential>,
    status: 'retiring' | 'removing',
  ): Promise<void> {
    const { id } = await this.operations.start(tx, this, {
      ...plan,
      subjectId: executionId,
      input: { config_id },
    });
    await tx.manager.update(RotationCredential, { ...credentials, config_id }, { status, retirement_id: id });
  }

  /**
   * After this, a rollback cannot restore the credentials, so a rollback that was already accepted must finish first.
   */
  async #assignForRetirement(tx: Transaction, config: LocatedConfig, retirementId: string): Promise<void> {
    await tx.query(
      "UPDATE rotation_credentials SET status = 'removing' WHERE retirement_id = $1 AND status = 'retiring'",
      [retirementId],
    );
    await this.#awaitRollback(tx, config, retirementId);
  }

  async #awaitRollback(tx: Transaction, config: LocatedConfig, retirement_id: string): Promise<void> {
    const assigned = await tx.manager.findBy(RotationCredential, { retirement_id });
    const rollbacks = await operationRecords.count(tx, {
      kind: ROTATE,
      subjectIds: [config.id],
      state: 'unfinished',
      input: { field: 'restores', oneOf: assigned.map(({ id }) => id) },
    });
    if (rollbacks === 0) return;
    throw new ConnectorError('pending', {
      code: 'rollback_under_way',
      message: 'A rollback to the old credential is in progress.',
    });
  }

  async #recordRetired(tx: Transaction, config: LocatedConfig, { id, subject_id }: Operation): Promise<void> {
    const retired = await tx.query<Pick<RotationCredential, 'external_ids'>>(
      `UPDATE rotation_credentials SET status = 'retired', sealed_value = NULL
       WHERE retirement_id = $1 AND status = 'removing' RETURNING external_ids`,
      [id],
    );
    if (retired.length === 0) return;
    this.audit.record(tx, systemActor(tx.organizationId), {
      action: 'rotation.retired',
      target: asTarget(config),
      details: { execution_id: subject_id, credentials: retired.flatMap(({ external_ids }) => external_ids) },
    });
  }
}
