import {
  heldRole,
  idParams,
  mapping,
  newAssignment,
  newMapping,
  type Page,
  pageOf,
  type Received,
  type Returned,
} from '@keyturn/contracts';
import { Body, Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint, wholeList } from '../../platform/index.ts';
import { RoleAssignments } from './assignments.service.ts';
import { RoleMappings, type MappingView } from './mappings.service.ts';

/** A project's admin may assign roles in that project. */
const IN_OWN_SCOPE = { access: 'access:write', perRecord: true } as const;

@Controller('access')
export class GrantingController {
  constructor(
    private readonly assignments: RoleAssignments,
    private readonly mappings: RoleMappings,
  ) {}

  @Post('assignments')
  @Endpoint({
    summary: 'Assign a role to a user or machine identity',
    ...IN_OWN_SCOPE,
    returns: heldRole,
    status: 201,
  })
  assign(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newAssignment }) body: Received<typeof newAssignment>,
  ): Promise<Returned<typeof heldRole>> {
    return this.assignments.create(caller, body);
  }

  @Delete('assignments/:id')
  @Endpoint({ summary: 'Remove a role assignment', ...IN_OWN_SCOPE })
  unassign(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
  ): Promise<void> {
    return this.assignments.delete(caller, id);
  }

  @Get('mappings')
  @Endpoint({
    summary: 'List app role and group mappings',
    access: 'access:read',
    perRecord: true,
    returns: pageOf(mapping),
  })
  async listMappings(@CurrentCaller() caller: Caller): Promise<Page<MappingView>> {
    return wholeList(await this.mappings.list(caller));
  }

  @Post('mappings')
  @Endpoint({
    summary: 'Map an app role or a group to a role',
    ...IN_OWN_SCOPE,
    returns: mapping,
    status: 201,
  })
  map(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newMapping }) body: Received<typeof newMapping>,
  ): Promise<MappingView> {
    return this.mappings.create(caller, body);
  }

  @Delete('mappings/:id')
  @Endpoint({ summary: 'Delete a mapping', ...IN_OWN_SCOPE })
  unmap(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
  ): Promise<void> {
    return this.mappings.delete(caller, id);
  }
}
