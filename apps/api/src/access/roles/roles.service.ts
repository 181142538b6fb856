import type { newRole, Received, Returned, role, roleDefinition } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit, type AuditEntry } from '../../audit/index.ts';
import { type Caller, Database, Problem, type Transaction, unlessViolating } from '../../platform/index.ts';
import { CustomRole } from '../access.entity.ts';
import { BUILT_IN } from './held-roles.ts';
import { RoleChanges, requireAuthorityOver } from './role-changes.service.ts';

export type RoleView = Returned<typeof role>;

const EVERYWHERE_FOR_GOOD = { project_id: null, environment_id: null, expires_at: null };

const entryFor = (action: AuditEntry['action'], { id, name, permissions }: CustomRole): AuditEntry => ({
  action,
  target: { type: 'role', id, name },
  details: { permissions },
});

@Injectable()
export class Roles {
  constructor(
    private readonly database: Database,
    private readonly roleChanges: RoleChanges,
    private readonly audit: Audit,
  ) {}

  async list(caller: Caller): Promise<RoleView[]> {
    const custom = await this.database.transaction(caller, (tx) =>
      tx.manager.find(CustomRole, { order: { name: 'ASC' } }),
    );
    return [
      ...[...BUILT_IN].map(([name, definition]) => ({ name, ...definition, built_in: true })),
      ...custom.map((row) => ({ ...row, built_in: false })),
    ];
  }

  create(caller: Caller, fields: Received<typeof newRole>): Promise<RoleView> {
    const taken = Problem.conflict('role_exists', `There is already a role called ${fields.name}.`);
    if (BUILT_IN.has(fields.name)) throw taken;
    requireAuthorityOver(caller, { ...fields, ...EVERYWHERE_FOR_GOOD });
    return this.roleChanges.change(caller, async (tx) => {
      const created = await unlessViolating({ custom_roles_name: taken }, tx.insert(CustomRole, fields));
      this.audit.record(tx, caller, entryFor('role.created', created));
      return { ...created, built_in: false };
    });
  }

  update(caller: Caller, name: string, definition: Received<typeof roleDefinition>): Promise<RoleView> {
    requireAuthorityOver(caller, { ...definition, ...EVERYWHERE_FOR_GOOD });
    return this.roleChanges.change(caller, async (tx) => {
      const updated = await tx.update(CustomRole, await this.#changeable(tx, caller, name), definition);
      this.audit.record(tx, caller, entryFor('role.updated', updated));
      return { ...updated, built_in: false };
    });
  }

  delete(caller: Caller, name: string): Promise<void> {
    return this.roleChanges.change(caller, async (tx) => {
      const existing = await this.#changeable(tx, caller, name);
      const uses = await tx.query(
        'SELECT FROM held_roles WHERE role = $1 UNION ALL SELECT FROM role_mappings WHERE role = $1 LIMIT 1',
        [name],
      );
      if (uses.length > 0)
        throw Problem.conflict(
          'in_use',
          `The role ${name} is still assigned or mapped.`,
          'Remove its assignments and mappings first.',
        );
      await tx.manager.delete(CustomRole, existing.id);
      this.audit.record(tx, caller, entryFor('role.deleted', existing));
    });
  }

  async #changeable(tx: Transaction, caller: Caller, name: string): Promise<CustomRole> {
    if (BUILT_IN.has(name))
      throw Problem.conflict(
        'role_built_in',
        `The role ${name} is built in.`,
        'Create a custom role instead.',
      );
    const existing = await tx.get(CustomRole, { name }, 'role');
    requireAuthorityOver(caller, { ...existing, ...EVERYWHERE_FOR_GOOD });
    return existing;
  }
}
