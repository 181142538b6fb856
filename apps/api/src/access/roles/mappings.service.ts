import type { mapping, newMapping, Received, Returned } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit, type AuditEntry } from '../../audit/index.ts';
import {
  type Caller,
  Database,
  Problem,
  systemActor,
  type Transaction,
  unlessViolating,
} from '../../platform/index.ts';
import { RoleMapping } from '../access.entity.ts';
import { isObjectId, mappingFindings } from '../principals/access-findings.ts';
import { asNamed, type NamedScope, Scopes } from '../scopes.service.ts';
import { BUILT_IN, permissionsOf } from './held-roles.ts';
import { RoleChanges, requireAuthorityOver } from './role-changes.service.ts';

export type MappingView = RoleMapping & Returned<typeof mapping>;

const entryFor = (action: AuditEntry['action'], row: RoleMapping & Partial<NamedScope>): AuditEntry => ({
  action,
  target: { type: 'mapping', id: row.id, name: row.label || row.value },
  details: { kind: row.kind, value: row.value, role: row.role, ...asNamed(row) },
});

/** Maps app roles and groups in Entra ID to Keyturn roles. */
@Injectable()
export class RoleMappings {
  constructor(
    private readonly database: Database,
    private readonly roleChanges: RoleChanges,
    private readonly scopes: Scopes,
    private readonly audit: Audit,
  ) {}

  async list(caller: Caller): Promise<MappingView[]> {
    const all = await this.database.transaction(caller, (tx) => this.all(tx));
    return all.filter((row) => caller.can('access:read', row));
  }

  async all(tx: Transaction): Promise<MappingView[]> {
    const rows = await this.scopes.name(tx, await tx.manager.find(RoleMapping, { order: { id: 'ASC' } }));
    return rows.map((row) => ({ ...row, findings: mappingFindings(row) }));
  }

  create(caller: Caller, request: Received<typeof newMapping>): Promise<MappingView> {
    const { kind, value, label, role } = request;
    return this.roleChanges.change(caller, async (tx) => {
      const fields = {
        kind,
        value,
        label,
        role,
        from_settings: false,
        ...(await this.scopes.resolve(tx, request)),
      };
      requireAuthorityOver(caller, {
        ...fields,
        permissions: await permissionsOf(tx, role),
        expires_at: null,
      });
      const row = await unlessViolating(
        { role_mappings_once: Problem.conflict('mapping_exists', 'There is already such a mapping.') },
        tx.insert(RoleMapping, fields),
      );
      const created = { ...row, ...asNamed(request), findings: mappingFindings(row) };
      this.audit.record(tx, caller, entryFor('mapping.created', created));
      return created;
    });
  }

  delete(caller: Caller, id: string): Promise<void> {
    return this.roleChanges.change(caller, async (tx) => {
      const row = await tx.get(RoleMapping, { id }, 'mapping');
      requireAuthorityOver(caller, {
        ...row,
        permissions: await permissionsOf(tx, row.role),
        expires_at: null,
      });
      if (row.from_settings)
        throw Problem.conflict(
          'mapping_from_settings',
          'This mapping comes from the environment variable KEYTURN_ADMINS.',
          'Change that variable and restart Keyturn to remove the mapping.',
        );
      const [named = row] = await this.scopes.name(tx, [row]);
      await tx.manager.delete(RoleMapping, id);
      this.audit.record(tx, caller, entryFor('mapping.deleted', named));
    });
  }

  /** In a new organization, an app role with the name of a built-in role gives that role. */
  async createFirst(tx: Transaction, admins: string[]): Promise<void> {
    for (const role of BUILT_IN.keys()) await this.#insert(tx, role, role, false);
    for (const admin of new Set(admins)) if (admin !== 'admin') await this.#insert(tx, admin, 'admin', false);
  }

  /** Applies KEYTURN_ADMINS at each startup, which is also how admins recover from a lockout. */
  async followSetting(tx: Transaction, admins: string[]): Promise<void> {
    const actor = systemActor(tx.organizationId);
    const missing = new Set(admins);
    for (const row of await tx.manager.findBy(RoleMapping, { from_settings: true })) {
      if (missing.delete(row.value)) continue;
      await tx.manager.delete(RoleMapping, row.id);
      this.audit.record(tx, actor, entryFor('mapping.deleted', row));
    }
    for (const admin of missing)
      this.audit.record(tx, actor, entryFor('mapping.created', await this.#insert(tx, admin, 'admin', true)));
  }

  #insert(tx: Transaction, value: string, role: string, from_settings: boolean): Promise<RoleMapping> {
    const kind = isObjectId(value) ? 'object_id' : 'app_role';
    return tx.insert(RoleMapping, {
      kind,
      value,
      label: '',
      role,
      from_settings,
      project_id: null,
      environment_id: null,
    });
  }
}
