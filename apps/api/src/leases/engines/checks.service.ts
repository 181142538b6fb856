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
import { choicesOf, ConnectionTests } from '../../integrations/index.ts';
import { type Caller, parseInput, Problem, wholeList } from '../../platform/index.ts';
import { EngineConnections } from './connections.service.ts';
import { type Engine, type EnginePath, requireOwnRealm } from './engine.entity.ts';
import { EngineTypes } from './types.service.ts';

type Check = Returned<typeof connectionCheck>;

/** Connection tests and lookups for lease engines. */
@Injectable()
export class EngineChecks {
  constructor(
    private readonly types: EngineTypes,
    private readonly engines: EngineConnections,

    private readonly tests: ConnectionTests,
  ) {}

  async testDraft(caller: Caller, org: string, draft: Received<typeof engineDraft>): Promise<Check> {
    requireOwnRealm(caller, org);
    const kind = await this.types.chosen(draft.type);
    const settings = parseInput(kind.schema, draft.settings, 'settings') as Engine['settings'];
    return this.tests.checkDraft(
      caller,
      { check: (connection) => kind.check(connection, kind.defaultRoles) },
      settings,
      { type: 'engine', name: `New ${kind.type} engine` },
    );
  }

  async ping(caller: Caller, path: EnginePath): Promise<Check> {
    const { engine, kind, connection } = await this.engines.openAt(caller, path);
    const check = (): ReturnType<typeof kind.check> => kind.check(connection, engine.roles);
    return this.tests.checkStored(caller, { check }, connection, this.engines.table, engine);
  }

  async lookUp(
    caller: Caller,
    path: EnginePath,
    request: Received<typeof lookupRequest>,
  ): Promise<Page<Choice>> {
    const { kind, connection } = await this.engines.openAt(caller, path);
    const unknown = Problem.invalid('lookup', 'This lease engine has no lookup with that name.');
    return wholeList(await choicesOf(kind, connection, request, unknown));
  }
}
