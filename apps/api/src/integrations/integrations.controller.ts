import {
  choice,
  connectionCheck,
  connectorCatalog,
  idParams,
  integration,
  lookupRequest,
  type newIntegration,
  type Page,
  pageOf,
  type PageQuery,
  pageQuery,
  type Received,
  type Returned,
} from '@keyturn/contracts';
import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { Caller, CurrentCaller, CurrentPlace, Endpoint, type ProjectPlace } from '../platform/index.ts';
import { describeConnectors, newIntegrationByType } from './catalog.ts';
import { Integrations } from './integrations.service.ts';

@Controller()
export class IntegrationsController {
  constructor(private readonly integrations: Integrations) {}

  @Get('connectors')
  @Endpoint({
    summary: 'Describe the connectors and their forms',
    access: 'authenticated',
    returns: connectorCatalog,
  })
  connectors(): Returned<typeof connectorCatalog> {
    return describeConnectors();
  }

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

  @Post('integrations/:id/test')
  @Endpoint({
    summary: 'Test a connection',
    access: 'integrations:write',
    perRecord: true,
    returns: connectionCheck,
  })
  test(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
  ): Promise<Returned<typeof connectionCheck>> {
    return this.integrations.test(caller, id);
  }

  @Post('integrations/:id/choices')
  @Endpoint({
    summary: 'Look up choices for a form',
    access: 'rotations:write',
    perRecord: true,
    returns: pageOf(choice),
  })
  choices(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
    @Body({ schema: lookupRequest }) body: Received<typeof lookupRequest>,
  ): Promise<Page<Returned<typeof choice>>> {
    return this.integrations.lookUp(caller, id, body);
  }
}
