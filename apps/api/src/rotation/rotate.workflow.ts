import {
  ConnectorError,
  type Credential,
  type DeliveryTarget,
  type Finding,
  type RotationSource,
} from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import { type Operation, Operations, type Run, type Workflow } from '../operations/index.ts';
import { systemActor, type Transaction } from '../platform/index.ts';
import { SecretStore } from '../secrets/index.ts';
import { Bindings, type Bound } from './bindings.service.ts';
import { removeMarked, RetireWorkflow } from './retire.workflow.ts';
import { type LocatedConfig, RotationConfigs } from './rotation-configs.service.ts';
import { asTarget, RotationCredential } from './rotation.entity.ts';

type RotationRun = Run<object>;

const deliveryStep = (index: number): string => `deliver-${index + 1}`;

/** Create, verify, publish, deliver. Only when all of that has worked is the old credential given notice. */
@Injectable()
export class RotateWorkflow implements Workflow<object> {
  readonly kind = 'rotate';

  constructor(
    private readonly operations: Operations,
    private readonly configs: RotationConfigs,
    private readonly bindings: Bindings,
    private readonly secrets: SecretStore,
    private readonly retirement: RetireWorkflow,
    private readonly audit: Audit,
  ) {
    operations.register(this);
  }

  async start(tx: Transaction, config: LocatedConfig): Promise<Operation> {
    const steps: Record<string, string> = {
      create: 'Create the new credential',
      verify: 'Sign in with it',
      publish: `Publish it as ${config.secret_key}`,
    };
    for (const [index, link] of config.targets.entries()) {
      const { capability } = await this.bindings.target(tx, config.project_id, link);
      steps[deliveryStep(index)] = `Deliver it to ${capability.title} ${capability.label(link.options)}`;
    }
    steps['start-overlap'] = 'Start the overlap';
    return this.operations.start(tx, this, { subjectId: config.id, input: {}, steps });
  }

  async run(run: RotationRun): Promise<void> {
    const { id, organization_id, subject_id } = run.operation;
    const config = await run.read((tx) => this.configs.load(tx, subject_id));
    const source = await run.read((tx) => this.bindings.source(tx, config.project_id, config.source));

    const credential = await this.#create(run, source);
    await run.call('verify', { perform: () => source.capability.verify(source.binding, credential) });
    await run.commit('publish', async (tx) => {
      await this.secrets.write(tx, systemActor(organization_id), config, config.secret_key, credential.value);
      const expires_at = credential.expires_at ? new Date(credential.expires_at) : null;
      await tx.insert(RotationCredential, {
        config_id: config.id,
        external_id: credential.id,
        status: 'current',
        expires_at,
      });
    });
    for (const [index, link] of config.targets.entries()) {
      const target = await run.read((tx) => this.bindings.target(tx, config.project_id, link));
      await this.#deliver(run, deliveryStep(index), target, credential);
    }
    await run.commit('start-overlap', (tx) => this.retirement.retireAllBut(tx, config, id, credential.id));
  }

  async completed(tx: Transaction, operation: Operation): Promise<void> {
    const target = asTarget(await this.configs.load(tx, operation.subject_id));
    const details = { execution_id: operation.id };
    this.audit.record(tx, systemActor(tx.organizationId), { action: 'rotation.completed', target, details });
  }

  async failed(tx: Transaction, operation: Operation, finding: Finding): Promise<void> {
    const config = await this.configs.load(tx, operation.subject_id);
    // Once published, the new credential may be in use, so it stays until a later rotation replaces it.
    const published = operation.steps.some((step) => step.name === 'publish' && step.status === 'completed');
    if (!published) await this.retirement.discardUnused(tx, config, operation.id);

    this.audit.record(tx, systemActor(tx.organizationId), {
      action: 'rotation.failed',
      target: asTarget(config),
      outcome: 'failure',
      details: { execution_id: operation.id, finding: finding.code },
    });
  }

  #create(run: RotationRun, source: Bound<RotationSource>): Promise<Credential> {
    const { capability, binding } = source;
    return run.call('create', {
      resource: capability.resource(binding),
      async perform({ repeated }) {
        // A value is shown once. If that reply was lost, what it made is of no use to anyone.
        if (repeated) await removeMarked(source, run.mark);
        return capability.create(binding, run.mark);
      },
    });
  }

  #deliver(
    run: RotationRun,
    step: string,
    target: Bound<DeliveryTarget>,
    credential: Credential,
  ): Promise<void> {
    const { capability, binding } = target;
    const { value, expires_at } = credential;
    const holdsIt = async (): Promise<boolean> => (await capability.read?.(binding)) === value;

    return run.call(step, {
      resource: capability.resource(binding),
      async perform({ repeated }) {
        if (repeated && (await holdsIt())) return;
        await capability.write(binding, { value, expires_at, mark: run.mark });
        if (capability.read && !(await holdsIt())) {
          throw new ConnectorError('transient', {
            code: 'read_back_differs',
            message: 'The target accepted the new value but gave back another.',
          });
        }
      },
    });
  }
}
