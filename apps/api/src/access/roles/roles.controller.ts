import {
  ALL_PERMISSIONS,
  newRole,
  type Page,
  pageOf,
  permissionInfo,
  PERMISSIONS,
  type Received,
  type Returned,
  role,
  roleDefinition,
  roleParams,
} from '@keyturn/contracts';
import { Body, Controller, Delete, Get, Param, Post, Put } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint, wholeList } from '../../platform/index.ts';
import { Roles, type RoleView } from './roles.service.ts';

@Controller('access')
export class RolesController {
  constructor(private readonly roles: Roles) {}

  @Get('permissions')
  @Endpoint({
    summary: 'List all permissions',
    access: 'authenticated',
    returns: pageOf(permissionInfo),
  })
  permissions(): Page<Returned<typeof permissionInfo>> {
    return wholeList(ALL_PERMISSIONS.map((name) => ({ name, description: PERMISSIONS[name] })));
  }

  @Get('roles')
  @Endpoint({ summary: 'List roles', access: 'access:read', perRecord: true, returns: pageOf(role) })
  async list(@CurrentCaller() caller: Caller): Promise<Page<RoleView>> {
    return wholeList(await this.roles.list(caller));
  }

  @Post('roles')
  @Endpoint({ summary: 'Create a custom role', access: 'access:write', returns: role, status: 201 })
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newRole }) body: Received<typeof newRole>,
  ): Promise<RoleView> {
    return this.roles.create(caller, body);
  }

  @Put('roles/:role')
  @Endpoint({ summary: 'Change a custom role', access: 'access:write', returns: role })
  update(
    @CurrentCaller() caller: Caller,
    @Param({ schema: roleParams }) params: Received<typeof roleParams>,
    @Body({ schema: roleDefinition }) body: Received<typeof roleDefinition>,
  ): Promise<RoleView> {
    return this.roles.update(caller, params.role, body);
  }

  @Delete('roles/:role')
  @Endpoint({ summary: 'Delete a custom role that nobody holds', access: 'access:write' })
  delete(
    @CurrentCaller() caller: Caller,
    @Param({ schema: roleParams }) params: Received<typeof roleParams>,
  ): Promise<void> {
    return this.roles.delete(caller, params.role);
  }
}
