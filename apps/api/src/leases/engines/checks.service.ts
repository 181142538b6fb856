import type { Choice } from '@keyturn/connectors';
import type {
  connectionCheck,
  engineDraft,
  lookupRequest,
  Page,
  Received,
  Returned,
} from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Connections, ConnectionTests, CredentialPolicy } from '../../integrations/index.ts';
import { type Caller, Database, parseInput, Problem, wholeList } from '../../platform/index.ts';
import { EngineConnections } from './connections.service.ts';
import { asTarget, Engine, type EnginePath, requireOwnRealm } from './engine.entity.ts';
import { EngineTypes } from './types.service.ts';

type Check = Returned<typeof connectionCheck>;

/** What the set-up forms ask of an engine's outside system. */
@Injectable()
export class EngineChecks {
  constructor(
    private readonly database: Database,
    private readonly types: EngineTypes,
    private readonly engines: EngineConnections,
    private readonly connections: Connections,
    private readonly tests: ConnectionTests,
    private readonly policy: CredentialPolicy,
  ) {}

  async testDraft(caller: Caller, org: string, draft: Received<typeof engineDraft>): Promise<Check> {
    requireOwnRealm(caller, org);
    const kind = await this.types.chosen(draft.type);
    const settings = parseInput(kind.schema, draft.settings, 'settings');
    this.policy.requireMayUse(caller, draft.settings);
    const context = await this.database.transaction(caller, (tx) => this.connections.context(tx));
    return this.tests.check(
      caller,
      { check: (connection) => kind.check(connection, kind.defaultRoles) },
      { ...context, settings },
      { type: 'engine', name: `A new one of the type ${kind.type}` },
    );
  }

  async ping(caller: Caller, path: EnginePath): Promise<Check> {
    const { engine, kind, connection } = await this.engines.openAt(caller, path);
    const last_check = await this.tests.check(
      caller,
      { check: () => kind.check(connection, engine.roles) },
      connection,
      asTarget(engine),
    );
    await this.database.transaction(caller, (tx) => tx.update(Engine, engine, { last_check }));
    return last_check;
  }

  async lookUp(
    caller: Caller,
    path: EnginePath,
    { lookup, form }: Received<typeof lookupRequest>,
  ): Promise<Page<Choice>> {
    const { kind, connection } = await this.engines.openAt(caller, path);
    const found = new Map(Object.entries(kind.lookups ?? {})).get(lookup);
    if (!found) throw Problem.invalid('lookup', 'This engine has no such lookup.');
    return wholeList(await found.choices(connection, form));
  }
}
