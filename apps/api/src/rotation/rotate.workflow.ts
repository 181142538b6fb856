import type { Finding } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import {
  type Operation,
  operationRecords,
  Operations,
  type Plan,
  type Run,
  type Workflow,
} from '../background/index.ts';
import { Deliveries, inDeliveryOrder, type SecretTarget, SyncWorkflow, Targets } from '../delivery/index.ts';
import { Problem, type Transaction } from '../platform/index.ts';
import { Reconciliations } from '../restore-reconciliation/index.ts';
import { CredentialIssuer, ISSUING_STEPS } from './credential-issuer.service.ts';
import { CredentialLedger } from './credential-ledger.service.ts';
import { CredentialPublisher } from './credential-publisher.service.ts';
import { KeyInUse } from './key-in-use.service.ts';
import { hasPublished, mayHaveCreated, STEP } from './progress.ts';
import { RetireWorkflow } from './retire.workflow.ts';
import { RotationAccess } from './rotation-access.service.ts';
import { RotationLoader } from './rotation-loader.service.ts';
import { type Source, sourceOf, RotationSources } from './rotation-sources.service.ts';
import {
  type LocatedConfig,
  locksOut,
  newRunId,
  ROTATE,
  RotationConfig,
  RotationCredential,
  type RotationRun,
  type RunInput,
} from './rotation.entity.ts';
import { RunCompletion } from './run-completion.service.ts';
import { TargetPreflight } from './target-preflight.service.ts';

function creationTitle({ source }: LocatedConfig, { account, finds_key }: RunInput): string {
  if (finds_key) return 'Regenerate the other key';
  if (!account) return 'Create the new credential';
  return sourceOf(source).twoKeys ? `Regenerate ${account}` : `Set a new password for ${account}`;
}

/**
 * Creates, verifies, publishes and delivers a credential. The old credential's retirement starts only after all of that
 * succeeds.
 */
@Injectable()
export class RotateWorkflow implements Workflow<RunInput> {
  readonly kind = ROTATE;

  constructor(
    private readonly operations: Operations,
    private readonly rotations: RotationLoader,
    private readonly sources: RotationSources,
    private readonly access: RotationAccess,
    private readonly ledger: CredentialLedger,
    private readonly keyInUse: KeyInUse,
    private readonly issuer: CredentialIssuer,
    private readonly publisher: CredentialPublisher,
    private readonly targets: Targets,
    private readonly deliveries: Deliveries,
    private readonly syncs: SyncWorkflow,
    private readonly preflight: TargetPreflight,
    private readonly retirement: RetireWorkflow,
    private readonly reconciliations: Reconciliations,
    private readonly completion: RunCompletion,
  ) {
    operations.register(this);
  }

  async plan(tx: Transaction, config: LocatedConfig, input: RunInput): Promise<Plan> {
    const { mode, in_place } = input;
    const isRollback = mode === 'rollback';
    const existing = isRollback ? 'the old credential' : input.restores && 'the credential in use';
    return {
      ...(locksOut(input) && { preflight: 'Check that every target is writable' }),
      ...(input.finds_key && { [STEP.findKey]: 'Find out which key is in use' }),
      ...(!existing && { create: creationTitle(config, input) }),
      ...(sourceOf(config.source).verify && {
        verify:
          sourceOf(config.source).verifyTitle?.(config.source.options) ?? `Sign in with ${existing ?? 'it'}`,
      }),
      publish: `Publish ${isRollback ? 'the old value' : 'it'} as ${config.secret_key}`,
      ...this.deliveries.plan(inDeliveryOrder(await this.targets.ofRotations(tx, [config.id]))),
      ...(!in_place && {
        'start-overlap': mode === 'emergency' ? 'Start retiring the old credential' : 'Start the overlap',
      }),
    };
  }

  /** The caller must hold the lock on the rotation's row. */
  async start(tx: Transaction, config: LocatedConfig, input: RunInput): Promise<Operation> {
    // The previous run can no longer be retried, so erase the credential that its journal kept for a retry.
    if (config.last_run_id) await this.operations.eraseJournal(tx, config.last_run_id);
    const run = await this.operations.start(tx, this, {
      id: newRunId(config),
      subjectId: config.id,
      input,
      steps: await this.plan(tx, config, input),
    });
    await tx.update(RotationConfig, config, { last_run_id: run.id, next_run_at: null });
    return run;
  }

  /** Continues from the failed step. An unpublished credential was discarded on failure, so a new one is created. */
  async resume(tx: Transaction, config: LocatedConfig, run: RotationRun): Promise<void> {
    const redo = hasPublished(run)
      ? this.deliveries.stepsToRedo(run)
      : ['preflight', STEP.findKey, ...ISSUING_STEPS];
    await this.operations.resume(tx, run, await this.plan(tx, config, run.input), redo);
    await tx.update(RotationConfig, config, { next_run_at: null });
  }

  async run(run: Run<RunInput>): Promise<void> {
    const { subject_id, input } = run.operation;
    const { config, targets } = await run.read((tx) => this.#load(tx, subject_id));

    if (!hasPublished(run.operation)) {
      const source = await run.read((tx) => this.sources.open(tx, config));
      // Skip the check once the password in use may have changed, because stopping then would lock consumers out.
      if (!this.persists(run.operation)) await this.access.requireMayRun(config);
      if (locksOut(input)) {
        await run.call('preflight', {
          perform: async () => {
            await source.capability.inspect?.(source.binding, input.account);
            for (const target of targets) await this.preflight.checkTarget(config, input, target);
          },
        });
      }
      if (input.finds_key) await this.keyInUse.establish(run, config, source);
      await (input.restores
        ? this.#verifyOld(run, source, input.restores)
        : this.issuer.issue(run, config, source));
      if (!locksOut(input)) await this.access.requireMayRun(config);
    }
    const published = await run.commit(STEP.publish, async (tx) => {
      const id = await this.publisher.publish(tx, config, run.operation);
      await tx.update(RotationConfig, config, { rotated_at: new Date() });
      return id;
    });
    for (const target of targets) await this.deliveries.deliver(run, { ...config, ...target });
    if (!input.in_place)
      await run.commit('start-overlap', (tx) => this.#startOverlap(tx, config, run.operation.id, published));
  }

  /**
   * Once the password in use may have changed, the run must finish, so transient failures are retried without limit.
   */
  persists(run: RotationRun): boolean {
    return locksOut(run.input) && mayHaveCreated(run);
  }

  async completed(tx: Transaction, run: RotationRun): Promise<void> {
    await this.completion.completed(tx, run);
    await this.syncs.catchUp(tx, run.subject_id);
  }

  stuck(tx: Transaction, run: RotationRun, finding: Finding): Promise<void> {
    return this.completion.stuck(tx, run, finding);
  }

  async failed(tx: Transaction, run: RotationRun, finding: Finding): Promise<void> {
    await this.completion.failed(tx, run, finding);
    await this.deliveries.recordFailure(tx, run, finding);
    // Once published, the new credential may be in use, so it stays until a later run replaces it.
    if (mayHaveCreated(run) && !hasPublished(run) && !run.input.in_place)
      await this.retirement.discardUnpublished(tx, run);
  }

  async #load(tx: Transaction, id: string): Promise<{ config: LocatedConfig; targets: SecretTarget[] }> {
    const config = await this.rotations.get(tx, id);
    await this.reconciliations.awaitCompared(tx, id);
    return { config, targets: inDeliveryOrder(await this.targets.ofRotations(tx, [id])) };
  }

  async #verifyOld(run: Run<RunInput>, source: Source, id: string): Promise<void> {
    const credential = await run.read((tx) => tx.get(RotationCredential, { id }, 'credential'));
    const value = await run.read((tx) => this.ledger.valueOf(tx, credential));
    if (value === undefined)
      throw Problem.conflict('credential_retired', 'The old credential has been retired.');
    await this.issuer.verify(run, source, value, credential.external_ids);
  }

  async #startOverlap(
    tx: Transaction,
    config: LocatedConfig,
    executionId: string,
    published: string,
  ): Promise<void> {
    // Read the input again, because the run may have been escalated to an emergency while in progress.
    const { input } = (await operationRecords.get(tx, { id: executionId }, 'execution')) as RotationRun;
    await this.retirement.retireAllBut(tx, config, executionId, published, {
      atOnce: input.mode === 'emergency',
    });
  }
}
