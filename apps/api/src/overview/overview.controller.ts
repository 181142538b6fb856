import { overview, overviewQuery, type Received, type Returned } from '@keyturn/contracts';
import { Controller, Get, Query } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint } from '../platform/index.ts';
import { Overview } from './overview.service.ts';

@Controller('overview')
export class OverviewController {
  constructor(private readonly summary: Overview) {}

  @Get()
  @Endpoint({
    summary: 'Show what expires when, among everything that the caller may see',
    access: 'authenticated',
    returns: overview,
  })
  show(
    @CurrentCaller() caller: Caller,
    @Query({ schema: overviewQuery }) query: Received<typeof overviewQuery>,
  ): Promise<Returned<typeof overview>> {
    return this.summary.show(caller, query);
  }
}
