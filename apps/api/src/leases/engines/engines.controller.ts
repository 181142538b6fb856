import {
  choice,
  connectionCheck,
  engine,
  engineChanges,
  engineDescription,
  engineDraft,
  engineParams,
  engineRole,
  engineRoleDefinition,
  engineRoleParams,
  engineTypes,
  lookupRequest,
  newEngine,
  type Page,
  pageOf,
  type PageQuery,
  pageQuery,
  realmParams,
  type Received,
  type Returned,
  sweepResult,
} from '@keyturn/contracts';
import { Body, Controller, Delete, Get, Param, Patch, Post, Put, Query } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint } from '../../platform/index.ts';
import { OrphanCleanup } from '../revoking/orphan-cleanup.service.ts';
import { EngineChecks } from './checks.service.ts';
import type { EnginePath } from './engine.entity.ts';
import { Engines } from './engines.service.ts';
import { EngineRoles } from './roles.service.ts';
import { EngineTypes } from './types.service.ts';

type Realm = Received<typeof realmParams>;
type RolePath = Received<typeof engineRoleParams>;

const ENGINES = 'realms/:org/engines';
const ENGINE = `${ENGINES}/:engine`;

@Controller()
export class EnginesController {
  constructor(
    private readonly types: EngineTypes,
    private readonly engines: Engines,
    private readonly roles: EngineRoles,
    private readonly checks: EngineChecks,
    private readonly orphanCleanup: OrphanCleanup,
  ) {}

  @Get('engine-types')
  @Endpoint({
    summary: 'List the types of engine, with their schemas',
    access: 'leases:read',
    returns: engineTypes,
  })
  listTypes(): Promise<Returned<typeof engineTypes>> {
    return this.types.list();
  }

  @Get(ENGINES)
  @Endpoint({ summary: 'List engines', access: 'leases:read', returns: pageOf(engine) })
  list(
    @CurrentCaller() caller: Caller,
    @Param({ schema: realmParams }) { org }: Realm,
    @Query({ schema: pageQuery }) query: PageQuery,
  ): Promise<Page<Returned<typeof engine>>> {
    return this.engines.list(caller, org, query);
  }

  @Post(ENGINES)
  @Endpoint({ summary: 'Set up an engine', access: 'engines:write', returns: engine, status: 201 })
  create(
    @CurrentCaller() caller: Caller,
    @Param({ schema: realmParams }) { org }: Realm,
    @Body({ schema: newEngine }) body: Received<typeof newEngine>,
  ): Promise<Returned<typeof engine>> {
    return this.engines.create(caller, org, body);
  }

  @Post(`${ENGINES}/test`)
  @Endpoint({
    summary: 'Test the settings of a lease engine without saving them',
    access: 'engines:write',
    returns: connectionCheck,
  })
  test(
    @CurrentCaller() caller: Caller,
    @Param({ schema: realmParams }) { org }: Realm,
    @Body({ schema: engineDraft }) body: Received<typeof engineDraft>,
  ): Promise<Returned<typeof connectionCheck>> {
    return this.checks.testDraft(caller, org, body);
  }

  @Get(ENGINE)
  @Endpoint({ summary: 'Show an engine', access: 'leases:read', returns: engine })
  get(
    @CurrentCaller() caller: Caller,
    @Param({ schema: engineParams }) path: EnginePath,
  ): Promise<Returned<typeof engine>> {
    return this.engines.get(caller, path);
  }

  @Get(`${ENGINE}/describe`)
  @Endpoint({
    summary: "Show an engine with its type's schemas",
    access: 'leases:read',
    returns: engineDescription,
  })
  describe(
    @CurrentCaller() caller: Caller,
    @Param({ schema: engineParams }) path: EnginePath,
  ): Promise<Returned<typeof engineDescription>> {
    return this.engines.describe(caller, path);
  }

  @Patch(ENGINE)
  @Endpoint({ summary: "Change an engine's settings or limits", access: 'engines:write', returns: engine })
  update(
    @CurrentCaller() caller: Caller,
    @Param({ schema: engineParams }) path: EnginePath,
    @Body({ schema: engineChanges }) body: Received<typeof engineChanges>,
  ): Promise<Returned<typeof engine>> {
    return this.engines.update(caller, path, body);
  }

  @Delete(ENGINE)
  @Endpoint({ summary: 'Delete an engine whose leases have all ended', access: 'engines:write' })
  delete(@CurrentCaller() caller: Caller, @Param({ schema: engineParams }) path: EnginePath): Promise<void> {
    return this.engines.delete(caller, path);
  }

  @Post(`${ENGINE}/ping`)
  @Endpoint({
    summary: 'Test the credential and permissions of a lease engine',
    access: 'engines:write',
    returns: connectionCheck,
  })
  ping(
    @CurrentCaller() caller: Caller,
    @Param({ schema: engineParams }) path: EnginePath,
  ): Promise<Returned<typeof connectionCheck>> {
    return this.checks.ping(caller, path);
  }

  @Post(`${ENGINE}/choices`)
  @Endpoint({
    summary: "Look up choices for a role's form",
    access: 'engines:write',
    returns: pageOf(choice),
  })
  lookUp(
    @CurrentCaller() caller: Caller,
    @Param({ schema: engineParams }) path: EnginePath,
    @Body({ schema: lookupRequest }) body: Received<typeof lookupRequest>,
  ): Promise<Page<Returned<typeof choice>>> {
    return this.checks.lookUp(caller, path, body);
  }

  @Post(`${ENGINE}/sweep`)
  @Endpoint({
    summary: 'Remove accounts that ended leases left behind',
    access: 'engines:write',
    returns: sweepResult,
  })
  sweep(
    @CurrentCaller() caller: Caller,
    @Param({ schema: engineParams }) path: EnginePath,
  ): Promise<Returned<typeof sweepResult>> {
    return this.orphanCleanup.sweepNow(caller, path);
  }

  @Put(`${ENGINE}/roles/:role`)
  @Endpoint({ summary: 'Define a role that can be leased', access: 'engines:write', returns: engineRole })
  putRole(
    @CurrentCaller() caller: Caller,
    @Param({ schema: engineRoleParams }) path: RolePath,
    @Body({ schema: engineRoleDefinition }) body: Received<typeof engineRoleDefinition>,
  ): Promise<Returned<typeof engineRole>> {
    return this.roles.put(caller, path, body);
  }

  @Delete(`${ENGINE}/roles/:role`)
  @Endpoint({ summary: 'Delete a role. Its leases stay valid until they expire', access: 'engines:write' })
  deleteRole(
    @CurrentCaller() caller: Caller,
    @Param({ schema: engineRoleParams }) path: RolePath,
  ): Promise<void> {
    return this.roles.delete(caller, path);
  }
}
