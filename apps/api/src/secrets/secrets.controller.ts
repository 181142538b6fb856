import {
  type Page,
  pageOf,
  type PageQuery,
  pageQuery,
  type Received,
  type Returned,
  secret,
  secretParams,
  secretSummary,
  secretWrite,
} from '@keyturn/contracts';
import { Body, Controller, Get, Param, Put, Query } from '@nestjs/common';
import { Caller, CurrentCaller, CurrentPlace, Endpoint, type Place } from '../platform/index.ts';
import { Secrets } from './secrets.service.ts';

@Controller('projects/:project/environments/:env/secrets')
export class SecretsController {
  constructor(private readonly secrets: Secrets) {}

  @Get()
  @Endpoint({
    summary: 'List secrets, without values',
    access: 'secrets:list',
    returns: pageOf(secretSummary),
  })
  list(
    @CurrentCaller() caller: Caller,
    @CurrentPlace() place: Place,
    @Query({ schema: pageQuery }) query: PageQuery,
  ): Promise<Page<Returned<typeof secretSummary>>> {
    return this.secrets.list(caller, place, query);
  }

  @Get(':key')
  @Endpoint({ summary: "Reveal a secret's value", access: 'secrets:read', returns: secret })
  reveal(
    @CurrentCaller() caller: Caller,
    @CurrentPlace() place: Place,
    @Param({ schema: secretParams }) { key }: Received<typeof secretParams>,
  ): Promise<Returned<typeof secret>> {
    return this.secrets.reveal(caller, place, key);
  }

  @Put(':key')
  @Endpoint({ summary: "Set a secret's value", access: 'secrets:write', returns: secret })
  set(
    @CurrentCaller() caller: Caller,
    @CurrentPlace() place: Place,
    @Param({ schema: secretParams }) { key }: Received<typeof secretParams>,
    @Body({ schema: secretWrite }) { value }: Received<typeof secretWrite>,
  ): Promise<Returned<typeof secret>> {
    return this.secrets.set(caller, place, key, value);
  }
}
