import type { Page, PageQuery, Returned, rotationExecution, rotationTrouble } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { In, type SelectQueryBuilder } from 'typeorm';
import { Operation } from '../background/index.ts';
import { Gauges } from '../organizations/index.ts';
import { type Caller, Database, paginate, type Transaction } from '../platform/index.ts';
import { ProjectLookup } from '../projects/index.ts';
import type { Retirement } from './retire.workflow.ts';
import { RotationLoader } from './rotation-loader.service.ts';
import { RETIRE, ROTATE, RotationConfig, type RotationRun } from './rotation.entity.ts';

export type Execution = Returned<typeof rotationExecution>;
export type Trouble = Returned<typeof rotationTrouble>;

const rotationIdOf = ({ kind, subject_id, input }: Operation): string =>
  kind === ROTATE ? subject_id : (input as Retirement).config_id;

const failingLatestRuns = (operations: SelectQueryBuilder<Operation>): SelectQueryBuilder<Operation> =>
  operations
    .innerJoin(RotationConfig, 'config', 'config.last_run_id = operation.id')
    .where("(operation.status = 'failed' OR operation.stuck_since IS NOT NULL)");

/** Shows runs, and the ones among them that need someone. */
@Injectable()
export class RunViews {
  constructor(
    private readonly database: Database,
    private readonly projectLookup: ProjectLookup,
    private readonly rotations: RotationLoader,
    gauges: Gauges,
  ) {
    gauges.define(
      { name: 'keyturn_rotations_failing', help: 'Rotations whose last run failed or is stuck.' },
      (tx) => failingLatestRuns(tx.manager.createQueryBuilder(Operation, 'operation')).getCount(),
    );
  }

  list(caller: Caller, configId: string, query: PageQuery): Promise<Page<Execution>> {
    return this.database.transaction(caller, async (tx) => {
      await this.rotations.getFor(tx, caller, 'rotations:read', configId);
      const runs = tx.manager
        .createQueryBuilder(Operation, 'run')
        .where({ kind: ROTATE, subject_id: configId });
      const page = await paginate(runs, query, 'id', 'DESC');
      return { ...page, data: await this.#describe(tx, page.data) };
    });
  }

  get(caller: Caller, id: string): Promise<Execution> {
    return this.database.transaction(caller, async (tx) => {
      const run = await tx.get(Operation, { id, kind: ROTATE }, 'execution');
      await this.rotations.getFor(tx, caller, 'rotations:read', run.subject_id);
      return (await this.#describe(tx, [run]))[0] as Execution;
    });
  }

  /** Each rotation's latest run, where that has failed or is stuck. */
  failures(caller: Caller, query: PageQuery): Promise<Page<Trouble>> {
    return this.#troubles(caller, query, failingLatestRuns);
  }

  stuckCleanups(caller: Caller, query: PageQuery): Promise<Page<Trouble>> {
    return this.#troubles(caller, query, (operations) =>
      operations
        .innerJoin(RotationConfig, 'config', "CAST(config.id AS text) = operation.input ->> 'config_id'")
        .where('operation.kind = :kind AND operation.stuck_since IS NOT NULL', { kind: RETIRE }),
    );
  }

  #troubles(
    caller: Caller,
    query: PageQuery,
    narrow: (operations: SelectQueryBuilder<Operation>) => SelectQueryBuilder<Operation>,
  ): Promise<Page<Trouble>> {
    return this.database.transaction(caller, async (tx) => {
      const visible = caller.rowsWith('rotations:read', 'config.project_id', 'config.environment_id');
      const page = await paginate(
        narrow(tx.manager.createQueryBuilder(Operation, 'operation')).andWhere(...visible),
        query,
        'id',
        'DESC',
      );
      const configs = await this.projectLookup.locate(
        tx,
        await tx.manager.findBy(RotationConfig, { id: In(page.data.map(rotationIdOf)) }),
      );

      const data = page.data.flatMap((operation) => {
        const { id, kind, subject_id, steps, stuck_since, finished_at, due_at } = operation;
        const rotation = configs.find((config) => config.id === rotationIdOf(operation));
        const step = steps.find(({ status }) => status !== 'completed');
        if (!rotation) return [];
        return {
          execution_id: kind === ROTATE ? id : subject_id,
          rotation,
          step: step?.title ?? null,
          finding: step?.finding ?? null,
          since: stuck_since ?? finished_at ?? due_at,
          next_attempt_at: stuck_since ? due_at : rotation.paused ? null : rotation.next_run_at,
        };
      });
      return { ...page, data };
    });
  }

  async #describe(tx: Transaction, runs: Operation[]): Promise<Execution[]> {
    const retirements = await tx.manager.find(Operation, {
      where: { kind: RETIRE, subject_id: In(runs.map(({ id }) => id)) },
      order: { id: 'DESC' },
    });
    return (runs as RotationRun[]).map((run) => ({
      ...run,
      ...run.input,
      config_id: run.subject_id,
      retirement: retirements.find(({ subject_id }) => subject_id === run.id) ?? null,
    }));
  }
}
