import type { Permission } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { operationRecords } from '../background/index.ts';
import { type Caller, Problem, type Transaction } from '../platform/index.ts';
import { ProjectLookup } from '../projects/index.ts';
import { type LocatedConfig, RotationConfig, type RotationRun } from './rotation.entity.ts';

/** `forUpdate` serializes the transactions that start, change or end the rotation's runs. */
interface Lock {
  forUpdate?: boolean;
}

export const lastRunOf = async (
  tx: Transaction,
  { last_run_id: id }: RotationConfig,
): Promise<RotationRun | undefined> =>
  id ? ((await operationRecords.get(tx, { id }, 'execution')) as RotationRun) : undefined;

export const isUnderWay = (run: RotationRun | undefined): boolean => run?.finished_at === null;

export const runUnderWay = (): Problem =>
  Problem.conflict('run_under_way', 'A run of this rotation is in progress.', 'Wait for the run to finish.');

/** Loads a rotation, with its project and environment. */
@Injectable()
export class RotationLoader {
  constructor(private readonly projectLookup: ProjectLookup) {}

  async get(tx: Transaction, id: string, lock: Lock = {}): Promise<LocatedConfig> {
    if (lock.forUpdate)
      await operationRecords.lock(tx, (await tx.manager.findOneBy(RotationConfig, { id }))?.last_run_id);
    const [config] = await this.projectLookup.locate(tx, [
      await tx.get(RotationConfig, { id }, 'rotation', lock),
    ]);
    return config as LocatedConfig;
  }

  async getFor(
    tx: Transaction,
    caller: Caller,
    permission: Permission,
    id: string,
    lock?: Lock,
  ): Promise<LocatedConfig> {
    const config = await this.get(tx, id, lock);
    caller.require(permission, config);
    return config;
  }
}
