import type { engineRoleDefinition, engineRoleParams, Received } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit } from '../../audit/index.ts';
import { type Caller, Database, parseInput, Problem } from '../../platform/index.ts';
import { EngineConnections } from './connections.service.ts';
import { asTarget, Engine, engineAt, type EngineRole } from './engine.entity.ts';

const MAX_ROLES = 100;

type RolePath = Received<typeof engineRoleParams>;

/** Keyturn cannot tell how much a definition allows, so whoever writes one could be granting anything. */
function requireAuthority(caller: Caller): void {
  if (caller.canUntil('leases:privileged', {}, null)) return;
  throw new Problem(
    403,
    'exceeds_own_access',
    "Defining an engine's roles takes leases:privileged, without an end date, since a role can grant anything.",
    { fix: 'Ask an admin of your organization.' },
  );
}

@Injectable()
export class EngineRoles {
  constructor(
    private readonly database: Database,
    private readonly connections: EngineConnections,
    private readonly audit: Audit,
  ) {}

  async put(
    caller: Caller,
    path: RolePath,
    body: Received<typeof engineRoleDefinition>,
  ): Promise<EngineRole> {
    const { kind, engine: found } = await this.connections.openAt(caller, path);
    requireAuthority(caller);
    const definition = parseInput(kind.roleSchema, body.definition, 'definition') as EngineRole['definition'];
    const role = { ...body, name: path.role, definition };
    return this.database.transaction(caller, async (tx) => {
      const engine = await tx.get(Engine, { id: found.id }, 'engine', { forUpdate: true });
      const index = engine.roles.findIndex(({ name }) => name === role.name);
      const roles = index < 0 ? [...engine.roles, role] : engine.roles.with(index, role);
      if (roles.length > MAX_ROLES)
        throw Problem.conflict('too_many_roles', `An engine has at most ${MAX_ROLES} roles.`);
      await tx.update(Engine, engine, { roles });
      this.audit.record(tx, caller, {
        action: 'engine.role_defined',
        target: asTarget(engine),
        details: role,
      });
      return role;
    });
  }

  /** Its leases run to their end, but cannot be renewed. */
  delete(caller: Caller, path: RolePath): Promise<void> {
    return this.database.transaction(caller, async (tx) => {
      const engine = await engineAt(tx, caller, path, { forUpdate: true });
      requireAuthority(caller);
      const roles = engine.roles.filter(({ name }) => name !== path.role);
      if (roles.length === engine.roles.length) throw Problem.notFound('role');
      await tx.update(Engine, engine, { roles });
      this.audit.record(tx, caller, {
        action: 'engine.role_deleted',
        target: asTarget(engine),
        details: { name: path.role },
      });
    });
  }
}
