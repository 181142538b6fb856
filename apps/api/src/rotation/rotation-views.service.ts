import type { Page, Received, Returned, rotationConfig, rotationConfigQuery } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { operationRecords } from '../background/index.ts';
import { describeTarget, Targets } from '../delivery/index.ts';
import { type Caller, Database, paginate, type Transaction } from '../platform/index.ts';
import { ProjectLookup } from '../projects/index.ts';
import { CredentialLedger, standing } from './credential-ledger.service.ts';
import { RotationLoader } from './rotation-loader.service.ts';
import { type LocatedConfig, RotationConfig } from './rotation.entity.ts';

export type RotationView = Returned<typeof rotationConfig>;

/** Builds the API responses for rotations, with their targets, credentials and latest run. */
@Injectable()
export class RotationViews {
  constructor(
    private readonly database: Database,
    private readonly projectLookup: ProjectLookup,
    private readonly rotations: RotationLoader,
    private readonly targets: Targets,
    private readonly ledger: CredentialLedger,
  ) {}

  list(caller: Caller, query: Received<typeof rotationConfigQuery>): Promise<Page<RotationView>> {
    return this.database.transaction(caller, async (tx) => {
      const configs = tx.manager
        .createQueryBuilder(RotationConfig, 'config')
        .where(...caller.rowsWith('rotations:read', 'config.project_id', 'config.environment_id'));
      if (query.project)
        configs.andWhere({ project_id: (await this.projectLookup.project(tx, query.project)).project_id });
      const page = await paginate(configs, query, 'id');
      return { ...page, data: await this.#describeAll(tx, await this.projectLookup.locate(tx, page.data)) };
    });
  }

  get(caller: Caller, id: string): Promise<RotationView> {
    return this.database.transaction(caller, async (tx) => {
      const config = await this.rotations.getFor(tx, caller, 'rotations:read', id);
      return this.describe(tx, config);
    });
  }

  async describe(tx: Transaction, config: LocatedConfig): Promise<RotationView> {
    const [view] = await this.#describeAll(tx, [config]);
    return view as RotationView;
  }

  async #describeAll(tx: Transaction, configs: LocatedConfig[]): Promise<RotationView[]> {
    const ids = configs.map(({ id }) => id);
    const targets = Map.groupBy(await this.targets.ofRotations(tx, ids), ({ rotation_id }) => rotation_id);
    const ledgers = Map.groupBy(await this.ledger.living(tx, ...ids), ({ config_id }) => config_id);
    const runs = await operationRecords.find(tx, {
      ids: configs.flatMap(({ last_run_id }) => last_run_id ?? []),
    });
    const lastRuns = new Map(runs.map((run) => [run.subject_id, run]));

    return configs.map((config) => {
      const credentials = ledgers.get(config.id) ?? [];
      const { current, previous } = standing(credentials);
      return {
        ...config,
        targets: (targets.get(config.id) ?? []).map(describeTarget),
        credentials: credentials
          .filter(({ external_ids }) => external_ids.length > 0)
          .map((credential) => ({
            ...credential,
            current: credential === current,
            taken_over: !credential.execution_id,
          })),
        expires_at: current?.expires_at ?? null,
        can_roll_back: previous !== undefined,
        last_run: lastRuns.get(config.id) ?? null,
      };
    });
  }
}
