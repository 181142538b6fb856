import {
  newOrganization,
  organization,
  organizationChanges,
  organizationParams,
  type Page,
  pageOf,
  type Received,
} from '@keyturn/contracts';
import { Body, Controller, Delete, Get, Param, Patch, Post } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint, wholeList } from '../platform/index.ts';
import { type OrganizationView, OrganizationManagement } from './management.service.ts';

const access = 'installation-operator';

@Controller('installation/organizations')
export class ManagementController {
  constructor(private readonly management: OrganizationManagement) {}

  @Get()
  @Endpoint({ summary: 'List organizations', access, returns: pageOf(organization) })
  async list(@CurrentCaller() operator: Caller): Promise<Page<OrganizationView>> {
    return wholeList(await this.management.list(operator));
  }

  @Post()
  @Endpoint({ summary: 'Admit a tenant as an organization', access, returns: organization, status: 201 })
  admit(
    @CurrentCaller() operator: Caller,
    @Body({ schema: newOrganization }) body: Received<typeof newOrganization>,
  ): Promise<OrganizationView> {
    return this.management.admit(operator, body);
  }

  @Patch(':org')
  @Endpoint({
    summary: 'Rename, suspend or resume an organization, or change its grants',
    access,
    returns: organization,
  })
  update(
    @CurrentCaller() operator: Caller,
    @Param({ schema: organizationParams }) { org }: Received<typeof organizationParams>,
    @Body({ schema: organizationChanges }) body: Received<typeof organizationChanges>,
  ): Promise<OrganizationView> {
    return this.management.update(operator, org, body);
  }

  @Delete(':org')
  @Endpoint({ summary: 'Remove a suspended organization and all of its data', access })
  remove(
    @CurrentCaller() operator: Caller,
    @Param({ schema: organizationParams }) { org }: Received<typeof organizationParams>,
  ): Promise<void> {
    return this.management.remove(operator, org);
  }
}
