import type { Page, PageQuery, Returned, rotationExecution } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { In, IsNull } from 'typeorm';
import { Audit } from '../audit/index.ts';
import { Operation } from '../operations/index.ts';
import { type Caller, Database, paginate, type Transaction } from '../platform/index.ts';
import { RetireWorkflow } from './retire.workflow.ts';
import { RotateWorkflow } from './rotate.workflow.ts';
import { RotationConfigs } from './rotation-configs.service.ts';
import { asTarget } from './rotation.entity.ts';

export type Execution = Returned<typeof rotationExecution>;

function asExecution(operation: Operation, retirements: Operation[]): Execution {
  const retirement = retirements.find(({ subject_id }) => subject_id === operation.id) ?? null;
  return { ...operation, config_id: operation.subject_id, retirement };
}

@Injectable()
export class Executions {
  constructor(
    private readonly database: Database,
    private readonly configs: RotationConfigs,
    private readonly rotate: RotateWorkflow,
    private readonly retire: RetireWorkflow,
    private readonly audit: Audit,
  ) {}

  /** Starts a run, or gives the one that is already under way. */
  trigger(caller: Caller, configId: string): Promise<{ execution_id: string }> {
    return this.database.transaction(caller, async (tx) => {
      const config = await this.configs.loadFor(tx, caller, 'rotations:run', configId);
      await tx.lock(`rotation ${configId}`);
      const underWay = await tx.manager.findOneBy(Operation, {
        kind: this.rotate.kind,
        subject_id: configId,
        finished_at: IsNull(),
      });
      const details = { execution_id: (underWay ?? (await this.rotate.start(tx, config))).id };
      this.audit.record(tx, caller, { action: 'rotation.triggered', target: asTarget(config), details });
      return details;
    });
  }

  list(caller: Caller, configId: string, query: PageQuery): Promise<Page<Execution>> {
    return this.database.transaction(caller, async (tx) => {
      await this.configs.loadFor(tx, caller, 'rotations:read', configId);
      const runs = tx.manager
        .createQueryBuilder(Operation, 'run')
        .where({ kind: this.rotate.kind, subject_id: configId });
      const page = await paginate(runs, query, 'id', 'DESC');
      const retirements = await this.#retirementsOf(tx, page.data);
      return { ...page, data: page.data.map((operation) => asExecution(operation, retirements)) };
    });
  }

  get(caller: Caller, id: string): Promise<Execution> {
    return this.database.transaction(caller, async (tx) => {
      const operation = await tx.get(Operation, { id, kind: this.rotate.kind }, 'execution');
      await this.configs.loadFor(tx, caller, 'rotations:read', operation.subject_id);
      return asExecution(operation, await this.#retirementsOf(tx, [operation]));
    });
  }

  #retirementsOf(tx: Transaction, runs: Operation[]): Promise<Operation[]> {
    return tx.manager.findBy(Operation, { kind: this.retire.kind, subject_id: In(runs.map(({ id }) => id)) });
  }
}
