import {
  idParams,
  integration,
  integrationChanges,
  type newIntegration,
  type Page,
  pageOf,
  type PageQuery,
  pageQuery,
  type Received,
  type Returned,
} from '@keyturn/contracts';
import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { Caller, CurrentCaller, CurrentPlace, Endpoint, type ProjectPlace } from '../platform/index.ts';
import { newIntegrationByType } from './catalog.ts';
import { Integrations } from './integrations.service.ts';

type ById = Received<typeof idParams>;

@Controller()
export class IntegrationsController {
  constructor(private readonly integrations: Integrations) {}

  @Get('projects/:project/integrations')
  @Endpoint({
    summary: "List a project's integrations",
    access: 'integrations:read',
    returns: pageOf(integration),
  })
  list(
    @CurrentCaller() caller: Caller,
    @CurrentPlace() place: ProjectPlace,
    @Query({ schema: pageQuery }) query: PageQuery,
  ): Promise<Page<Returned<typeof integration>>> {
    return this.integrations.list(caller, place, query);
  }

  @Post('projects/:project/integrations')
  @Endpoint({
    summary: 'Add an integration',
    access: 'integrations:write',
    returns: integration,
    status: 201,
  })
  create(
    @CurrentCaller() caller: Caller,
    @CurrentPlace() place: ProjectPlace,
    @Body({ schema: newIntegrationByType }) body: Received<typeof newIntegration>,
  ): Promise<Returned<typeof integration>> {
    return this.integrations.create(caller, place, body);
  }

  @Get('integrations/:id')
  @Endpoint({
    summary: 'Show an integration',
    access: 'integrations:read',
    perRecord: true,
    returns: integration,
  })
  get(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: ById,
  ): Promise<Returned<typeof integration>> {
    return this.integrations.get(caller, id);
  }

  @Patch('integrations/:id')
  @Endpoint({
    summary: 'Change, disable or enable an integration',
    access: 'integrations:write',
    perRecord: true,
    returns: integration,
  })
  update(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: ById,
    @Body({ schema: integrationChanges }) body: Received<typeof integrationChanges>,
  ): Promise<Returned<typeof integration>> {
    return this.integrations.update(caller, id, body);
  }

  @Delete('integrations/:id')
  @Endpoint({
    summary: 'Delete an integration that nothing depends on',
    access: 'integrations:write',
    perRecord: true,
  })
  delete(@CurrentCaller() caller: Caller, @Param({ schema: idParams }) { id }: ById): Promise<void> {
    return this.integrations.delete(caller, id);
  }
}
