import { DELIVERY_TARGETS, ROTATION_SOURCES } from '@keyturn/connectors';
import {
  idParams,
  newRotationConfig,
  type Page,
  pageOf,
  type PageQuery,
  pageQuery,
  type Received,
  rotationConfig,
  rotationConfigQuery,
  rotationExecution,
  rotationLink,
  triggeredRotation,
} from '@keyturn/contracts';
import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { z } from 'zod';
import { byType } from '../integrations/index.ts';
import { Caller, CurrentCaller, Endpoint } from '../platform/index.ts';
import { type Execution, Executions } from './executions.service.ts';
import { type LocatedConfig, RotationConfigs } from './rotation-configs.service.ts';

const newConfigByType = newRotationConfig.extend({
  source: byType(rotationLink, 'options', ROTATION_SOURCES),
  targets: z
    .array(byType(rotationLink, 'options', DELIVERY_TARGETS))
    .max(50)
    .default([]),
});

type IdParams = Received<typeof idParams>;

@Controller('rotation')
export class RotationController {
  constructor(
    private readonly configs: RotationConfigs,
    private readonly executions: Executions,
  ) {}

  @Get('configs')
  @Endpoint({
    summary: 'List rotations',
    access: 'rotations:read',
    perRecord: true,
    returns: pageOf(rotationConfig),
  })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: rotationConfigQuery }) query: Received<typeof rotationConfigQuery>,
  ): Promise<Page<LocatedConfig>> {
    return this.configs.list(caller, query);
  }

  @Post('configs')
  @Endpoint({
    summary: 'Set up a rotation',
    access: 'rotations:write',
    perRecord: true,
    returns: rotationConfig,
    status: 201,
  })
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newConfigByType }) body: Received<typeof newRotationConfig>,
  ): Promise<LocatedConfig> {
    return this.configs.create(caller, body);
  }

  @Get('configs/:id')
  @Endpoint({ summary: 'Get a rotation', access: 'rotations:read', perRecord: true, returns: rotationConfig })
  get(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: IdParams,
  ): Promise<LocatedConfig> {
    return this.configs.get(caller, id);
  }

  @Post('configs/:id/trigger')
  @Endpoint({
    summary: 'Rotate now',
    access: 'rotations:run',
    perRecord: true,
    returns: triggeredRotation,
    status: 202,
  })
  trigger(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: IdParams,
  ): Promise<{ execution_id: string }> {
    return this.executions.trigger(caller, id);
  }

  @Get('configs/:id/executions')
  @Endpoint({
    summary: "List a rotation's runs",
    access: 'rotations:read',
    perRecord: true,
    returns: pageOf(rotationExecution),
  })
  listExecutions(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: IdParams,
    @Query({ schema: pageQuery }) query: PageQuery,
  ): Promise<Page<Execution>> {
    return this.executions.list(caller, id, query);
  }

  @Get('executions/:id')
  @Endpoint({
    summary: 'Get a run and its steps',
    access: 'rotations:read',
    perRecord: true,
    returns: rotationExecution,
  })
  getExecution(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: IdParams,
  ): Promise<Execution> {
    return this.executions.get(caller, id);
  }
}
