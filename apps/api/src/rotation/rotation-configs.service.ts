import type { newRotationConfig, Page, Permission, Received, rotationConfigQuery } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import {
  type Caller,
  Database,
  paginate,
  type Place,
  Problem,
  type Transaction,
  unlessViolating,
} from '../platform/index.ts';
import { Places } from '../projects/index.ts';
import { Bindings } from './bindings.service.ts';
import { asTarget, RotationConfig, RotationCredential } from './rotation.entity.ts';

export type LocatedConfig = RotationConfig & Place;

@Injectable()
export class RotationConfigs {
  constructor(
    private readonly database: Database,
    private readonly places: Places,
    private readonly bindings: Bindings,
    private readonly audit: Audit,
  ) {}

  list(caller: Caller, query: Received<typeof rotationConfigQuery>): Promise<Page<LocatedConfig>> {
    return this.database.transaction(caller, async (tx) => {
      const configs = tx.manager
        .createQueryBuilder(RotationConfig, 'config')
        .where(...caller.rowsWith('rotations:read', 'config.project_id', 'config.environment_id'));
      if (query.project)
        configs.andWhere({ project_id: (await this.places.project(tx, query.project)).project_id });
      const page = await paginate(configs, query, 'id');
      return { ...page, data: await this.places.locate(tx, page.data) };
    });
  }

  get(caller: Caller, id: string): Promise<LocatedConfig> {
    return this.database.transaction(caller, (tx) => this.loadFor(tx, caller, 'rotations:read', id));
  }

  create(
    caller: Caller,
    { project, environment, ...fields }: Received<typeof newRotationConfig>,
  ): Promise<LocatedConfig> {
    return this.database.transaction(caller, async (tx) => {
      const place = await this.places.environment(tx, project, environment);
      const { project_id, environment_id } = place;
      // The integrations belong to the whole project, so a role on one environment is not enough to aim them.
      caller.require('rotations:write', { project_id });

      const source = await this.bindings.source(tx, project_id, fields.source);
      for (const target of fields.targets) await this.bindings.target(tx, project_id, target);

      const config = await unlessViolating(
        {
          rotation_configs_name: Problem.conflict(
            'rotation_exists',
            `There is already a rotation called ${fields.name}.`,
          ),
          rotation_configs_secret: Problem.conflict(
            'secret_already_rotated',
            `Another rotation writes ${fields.secret_key}.`,
          ),
        },
        tx.insert(RotationConfig, { ...fields, project_id, environment_id }),
      );
      const takenOver = [...new Set(source.capability.takenOver(source.binding.options))];
      for (const external_id of takenOver) {
        await tx.insert(RotationCredential, {
          config_id: config.id,
          external_id,
          status: 'current',
          expires_at: null,
        });
      }
      const details = { source: config.source.type, taken_over: takenOver };
      this.audit.record(tx, caller, { action: 'rotation.created', target: asTarget(config), details });
      return { ...config, ...place };
    });
  }

  async load(tx: Transaction, id: string): Promise<LocatedConfig> {
    const [config] = await this.places.locate(tx, await tx.manager.findBy(RotationConfig, { id }));
    if (!config) throw Problem.notFound('rotation');
    return config;
  }

  async loadFor(tx: Transaction, caller: Caller, permission: Permission, id: string): Promise<LocatedConfig> {
    const config = await this.load(tx, id);
    caller.require(permission, config);
    return config;
  }
}
