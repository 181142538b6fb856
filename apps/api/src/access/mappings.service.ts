import { BUILT_IN_ROLES } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import type { Transaction } from '../platform/index.ts';
import { RoleMapping } from './access.entity.ts';

@Injectable()
export class Mappings {
  /** An app role with the name of a built-in role gives that role. */
  async createDefaults(tx: Transaction): Promise<void> {
    for (const role of Object.keys(BUILT_IN_ROLES)) {
      await tx.insert(RoleMapping, {
        kind: 'app_role',
        value: role,
        role,
        project_id: null,
        environment_id: null,
      });
    }
  }
}
