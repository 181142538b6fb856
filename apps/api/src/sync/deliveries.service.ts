import {
  ConnectorError,
  DELIVERY_TARGETS,
  type DeliveryTarget,
  type Finding,
  type Holding,
} from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import type { Operation, Plan, Run } from '../operations/index.ts';
import { systemActor, type Transaction } from '../platform/index.ts';
import { SecretStore } from '../secrets/index.ts';
import { Bindings, type Bound, capabilityOf } from '../integrations/index.ts';
import { driftOf, fingerprintOf, Fingerprints } from './fingerprints.service.ts';
import { asAuditTarget, labelOf, type SecretPlace, SecretTarget } from './secret-target.entity.ts';

interface Written {
  version: number;
  fingerprint: string;
  /** Someone else's change that was found, and overwritten. */
  drift: Finding | null;
}

const stepsOf = ({ id }: SecretTarget): Record<'deliver' | 'activate' | 'await', string> => ({
  deliver: `deliver:${id}`,
  activate: `activate:${id}`,
  await: `await:${id}`,
});

const holds = (held: Holding, value: string): boolean =>
  typeof held === 'object' ? held.value === value : held === 'nothing' && value === '';

/** The steps that bring one target up to date, for the workflows of rotations and syncs alike. */
@Injectable()
export class Deliveries {
  constructor(
    private readonly bindings: Bindings,
    private readonly fingerprints: Fingerprints,
    private readonly secrets: SecretStore,
    private readonly audit: Audit,
  ) {}

  plan(targets: SecretTarget[]): Plan {
    const plan: Plan = {};
    for (const target of targets) {
      const steps = stepsOf(target);
      plan[steps.deliver] = `Deliver it to ${labelOf(target)}`;
      const activation = capabilityOf(DELIVERY_TARGETS, target.type).activation?.title(target.options);
      if (activation)
        Object.assign(plan, { [steps.activate]: activation, [steps.await]: 'Wait for that to finish' });
    }
    return plan;
  }

  /** A rollout or a pipeline's run that failed will not succeed by being looked at again, so a retry starts another. */
  stepsToRedo({ steps }: Operation): string[] {
    const failed = steps.find(({ name, status }) => status === 'failed' && name.startsWith('await:'));
    return failed ? [failed.name.replace('await:', 'activate:')] : [];
  }

  /** Shows an operation's failure on the target at whose step it failed. */
  async recordFailure(tx: Transaction, { steps }: Operation, finding: Finding): Promise<void> {
    const id = steps.find(({ status }) => status === 'failed')?.name.split(':')[1];
    if (id) await tx.manager.update(SecretTarget, { id }, { state: 'failed', finding });
  }

  /** Delivers the secret's current value. With `overwrite`, someone else's change never stops it. */
  async deliver(run: Run<unknown>, target: SecretTarget & SecretPlace, overwrite = false): Promise<void> {
    const steps = stepsOf(target);
    const bound = await run.read((tx) => this.bindings.target(tx, target));
    const { capability, binding } = bound;
    const activation = capability.activation?.title(target.options) ? capability.activation : undefined;
    const settle = async (tx: Transaction): Promise<void> => {
      await tx.manager.update(
        SecretTarget,
        { id: target.id },
        { state: 'in_sync', finding: null, checked_at: new Date() },
      );
    };

    await run.call<Written>(steps.deliver, {
      resource: capability.resource(binding),
      perform: ({ repeated }) => this.#write(run, target, bound, { repeated, overwrite }),
      note: ({ drift }) =>
        drift ? { code: drift.code, message: `${drift.message} That change was overwritten.` } : undefined,
      record: async (tx, written) => {
        await this.#recordDelivery(tx, target, written);
        if (!activation) await settle(tx);
      },
    });
    if (!activation) return;

    const receipt = await run.call(steps.activate, {
      perform: async () =>
        activation.start(binding, await run.intend(steps.activate, () => new Date().toISOString())),
    });
    await run.call(steps.await, { perform: () => activation.confirm(binding, receipt), record: settle });
  }

  async #write(
    run: Run<unknown>,
    target: SecretTarget & SecretPlace,
    { capability, binding }: Bound<DeliveryTarget>,
    { repeated, overwrite }: { repeated: boolean; overwrite: boolean },
  ): Promise<Written> {
    const read = async (): Promise<Holding> => (await capability.read?.(binding)) ?? 'hidden';
    const held = await read();
    // Taken last and under the target's lock, so that an older value never follows a newer one.
    const [{ value, version, expires_at }, delivered] = await run.write(
      async (tx) =>
        [
          await this.secrets.reveal(tx, systemActor(tx.organizationId), target, target.secret_key),
          await this.fingerprints.lastDelivered(tx, target.id),
        ] as const,
    );

    // Stored before the write, which destroys the evidence.
    const drift = await run.intend(stepsOf(target).deliver, () => {
      const found = holds(held, value) ? undefined : driftOf(target, held, delivered);
      if (found && target.on_drift === 'stop' && !overwrite) throw new ConnectorError('refused', found);
      return found ?? null;
    });
    const delivery = { value, version, expires_at: expires_at?.toISOString() ?? null, mark: run.mark };
    const isWritten = repeated && typeof held === 'object' && held.value === value;
    if (!isWritten || (await capability.isOutdated?.(binding, delivery))) {
      await capability.write(binding, delivery);
      const after = await read();
      if (after !== 'hidden' && !holds(after, value)) {
        throw new ConnectorError('transient', {
          code: 'read_back_differs',
          message: 'The target accepted the new value but gave back another.',
        });
      }
    }
    return { version, fingerprint: fingerprintOf(value), drift };
  }

  async #recordDelivery(
    tx: Transaction,
    target: SecretTarget,
    { version, fingerprint, drift }: Written,
  ): Promise<void> {
    await tx.update(SecretTarget, target, {
      sealed_fingerprint: await this.fingerprints.seal(tx, target.id, fingerprint),
      delivered_version: version,
      delivered_at: new Date(),
    });
    this.audit.record(tx, systemActor(tx.organizationId), {
      action: 'sync.delivered',
      target: asAuditTarget(target),
      details: { version, overwrote_drift: drift !== null },
    });
  }
}
