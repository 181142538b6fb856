import {
  appRoleAssignment,
  idParams,
  newServicePrincipal,
  objectParams,
  type Page,
  pageOf,
  permissionGrant,
  type Received,
  type Returned,
  servicePrincipal,
  servicePrincipalChanges,
} from '@keyturn/contracts';
import { Body, Controller, Delete, Get, Param, Patch, Post } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint } from '../platform/index.ts';
import { ServicePrincipalManagement } from './service-principals.service.ts';

const READS = { access: 'integrations:read', perRecord: true } as const;
const WRITES = { access: 'entra:write', perRecord: true } as const;

type At = Received<typeof objectParams>;

@Controller('integrations/:id/service-principals')
export class ServicePrincipalsController {
  constructor(private readonly principals: ServicePrincipalManagement) {}

  @Get()
  @Endpoint({ summary: "List a tenant's service principals", ...READS, returns: pageOf(servicePrincipal) })
  list(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
  ): Promise<Page<Returned<typeof servicePrincipal>>> {
    return this.principals.list(caller, id);
  }

  @Post()
  @Endpoint({
    summary: "Create an application's service principal",
    ...WRITES,
    returns: servicePrincipal,
    status: 201,
  })
  create(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
    @Body({ schema: newServicePrincipal }) { client_id }: Received<typeof newServicePrincipal>,
  ): Promise<Returned<typeof servicePrincipal>> {
    return this.principals.create(caller, id, client_id);
  }

  @Patch(':object_id')
  @Endpoint({ summary: 'Change a service principal', ...WRITES })
  update(
    @CurrentCaller() caller: Caller,
    @Param({ schema: objectParams }) at: At,
    @Body({ schema: servicePrincipalChanges }) body: Received<typeof servicePrincipalChanges>,
  ): Promise<void> {
    return this.principals.update(caller, at, body);
  }

  @Delete(':object_id')
  @Endpoint({ summary: 'Delete a service principal', ...WRITES })
  delete(@CurrentCaller() caller: Caller, @Param({ schema: objectParams }) at: At): Promise<void> {
    return this.principals.delete(caller, at);
  }

  @Get(':object_id/app-role-assignments')
  @Endpoint({
    summary: 'List the application permissions of a service principal',
    ...READS,
    returns: pageOf(appRoleAssignment),
  })
  appRoleAssignments(
    @CurrentCaller() caller: Caller,
    @Param({ schema: objectParams }) at: At,
  ): Promise<Page<Returned<typeof appRoleAssignment>>> {
    return this.principals.appRoleAssignments(caller, at);
  }

  @Get(':object_id/oauth2-grants')
  @Endpoint({
    summary: 'List the delegated permissions of a service principal',
    ...READS,
    returns: pageOf(permissionGrant),
  })
  permissionGrants(
    @CurrentCaller() caller: Caller,
    @Param({ schema: objectParams }) at: At,
  ): Promise<Page<Returned<typeof permissionGrant>>> {
    return this.principals.permissionGrants(caller, at);
  }
}
