import type { LeaseEngine } from '@keyturn/connectors';
import {
  type engine,
  type engineChanges,
  type engineDescription,
  formatDuration,
  type newEngine,
  type Page,
  type PageQuery,
  type Received,
  type Returned,
} from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { Audit } from '../../audit/index.ts';
import { ConnectionEditor, type EditedConnection } from '../../integrations/index.ts';
import {
  type Caller,
  Database,
  paginate,
  parseInput,
  Problem,
  type Transaction,
  unlessViolating,
} from '../../platform/index.ts';
import { identityOfEngine, rememberIdentity } from '../lease-identities.service.ts';
import { IS_LIVE, Lease } from '../lease.entity.ts';
import { EngineConnections } from './connections.service.ts';
import {
  asTarget,
  Engine,
  engineAt,
  type EnginePath,
  type EngineRole,
  requireOwnRealm,
} from './engine.entity.ts';
import { describeType, EngineTypes } from './types.service.ts';

const DEFAULT_TTL = 3600;

type EngineView = Returned<typeof engine>;

function requireOrderedTtls({ default_ttl, max_ttl }: Pick<Engine, 'default_ttl' | 'max_ttl'>): void {
  if (default_ttl > max_ttl)
    throw Problem.invalid('default_ttl', `Must not exceed max_ttl, which is ${formatDuration(max_ttl)}.`);
}

async function requireNoLeases(tx: Transaction, { id, name }: Engine, consequence: string): Promise<void> {
  const count = await tx.manager.countBy(Lease, { engine_id: id, ended_at: IsNull() });
  if (count === 0) return;
  throw Problem.conflict(
    'engine_in_use',
    `The lease engine ${name} has leases that are not revoked yet (${count} in all). ${consequence}`,
    "Revoke all of the engine's leases, and wait for the revocations to finish.",
  );
}

export async function countLive(tx: Transaction, { id }: Engine): Promise<number> {
  const [row] = await tx.query<{ count: number }>(
    `SELECT count(*)::int FROM leases WHERE engine_id = $1 AND ${IS_LIVE}`,
    [id],
  );
  return row?.count ?? 0;
}

const viewOf = async (tx: Transaction, row: Engine): Promise<EngineView> => ({
  ...row,
  live_leases: await countLive(tx, row),
});

@Injectable()
export class Engines {
  constructor(
    private readonly database: Database,
    private readonly types: EngineTypes,
    private readonly connections: EngineConnections,
    private readonly editor: ConnectionEditor,
    private readonly audit: Audit,
  ) {}

  list(caller: Caller, org: string, query: PageQuery): Promise<Page<EngineView>> {
    requireOwnRealm(caller, org);
    return this.database.transaction(caller, async (tx) => {
      const page = await paginate(tx.manager.createQueryBuilder(Engine, 'engine'), query, 'name');
      const data = [];
      for (const row of page.data) data.push(await viewOf(tx, row));
      return { ...page, data };
    });
  }

  get(caller: Caller, path: EnginePath): Promise<EngineView> {
    return this.database.transaction(caller, async (tx) => viewOf(tx, await engineAt(tx, caller, path)));
  }

  async describe(caller: Caller, path: EnginePath): Promise<Returned<typeof engineDescription>> {
    const view = await this.get(caller, path);
    return { ...describeType(await this.types.get(view.type)), ...view };
  }

  async create(caller: Caller, org: string, body: Received<typeof newEngine>): Promise<EngineView> {
    requireOwnRealm(caller, org);
    const { name, type, max_ttl, max_connections, default_ttl = Math.min(DEFAULT_TTL, max_ttl) } = body;
    const kind = await this.types.chosen(type);
    const settings = parseInput(kind.schema, body.settings, 'settings') as Engine['settings'];
    requireOrderedTtls({ default_ttl, max_ttl });

    return this.database.transaction(caller, async (tx) => {
      const stored = await this.editor.prepareNew(tx, caller, this.#edited(type, kind), settings);
      const fields = {
        name,
        type,
        default_ttl,
        max_ttl,
        max_connections,
        roles: kind.defaultRoles as EngineRole[],
      };
      const created = await unlessViolating(
        {
          engines_name: Problem.conflict('engine_exists', `There is already a lease engine called ${name}.`),
        },
        tx.insert(Engine, { ...fields, ...stored }),
      );
      this.audit.record(tx, caller, {
        action: 'engine.created',
        target: asTarget(created),
        details: { type },
      });
      return { ...created, live_leases: 0 };
    });
  }

  async update(
    caller: Caller,
    path: EnginePath,
    { settings, ...limits }: Received<typeof engineChanges>,
  ): Promise<EngineView> {
    const { kind, engine: found } = await this.connections.openAt(caller, path);
    return this.database.transaction(caller, async (tx) => {
      const row = await tx.get(Engine, { id: found.id }, 'engine', { forUpdate: true });
      if (settings) await this.#changeSettings(tx, caller, row, kind, settings);
      requireOrderedTtls(await tx.update(Engine, row, limits));
      const details = { ...limits, settings: Object.keys(settings ?? {}) };
      this.audit.record(tx, caller, { action: 'engine.updated', target: asTarget(row), details });
      return viewOf(tx, row);
    });
  }

  delete(caller: Caller, path: EnginePath): Promise<void> {
    return this.database.transaction(caller, async (tx) => {
      const row = await engineAt(tx, caller, path, { forUpdate: true });
      await requireNoLeases(tx, row, 'If the engine were deleted, Keyturn could not revoke them.');
      await rememberIdentity(tx, row);
      await tx.manager.delete(Engine, row.id);
      this.audit.record(tx, caller, { action: 'engine.deleted', target: asTarget(row) });
    });
  }

  async #changeSettings(
    tx: Transaction,
    caller: Caller,
    row: Engine,
    kind: LeaseEngine,
    changes: Engine['settings'],
  ): Promise<void> {
    const edited = this.#edited(row.type, kind);
    const { before, after, stored } = await this.editor.prepareEdit(tx, caller, edited, row, changes);
    if (kind.home(after) !== kind.home(before))
      await requireNoLeases(tx, row, "If the engine's address changed, Keyturn could not revoke them.");
    await rememberIdentity(tx, row);
    await tx.update(Engine, row, stored);
  }

  #edited(type: string, kind: LeaseEngine): EditedConnection {
    return {
      table: this.connections.table,
      kind,
      identityWith: (settings) => identityOfEngine({ type, settings }),
    };
  }
}
