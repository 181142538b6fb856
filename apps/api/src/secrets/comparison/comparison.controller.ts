import {
  comparedEnvironments,
  comparedSecret,
  comparisonQuery,
  comparisonSummary,
  type Page,
  pageOf,
  type Received,
  type Returned,
} from '@keyturn/contracts';
import { Controller, Get, Query } from '@nestjs/common';
import { Caller, CurrentCaller, CurrentPlace, Endpoint, type ProjectPlace } from '../../platform/index.ts';
import { EnvironmentComparison } from './comparison.service.ts';

@Controller('projects/:project/compare')
export class ComparisonController {
  constructor(private readonly comparison: EnvironmentComparison) {}

  @Get()
  @Endpoint({
    summary: "Compare a project's environments, without values",
    access: 'secrets:list',
    perRecord: true,
    returns: pageOf(comparedSecret),
  })
  list(
    @CurrentCaller() caller: Caller,
    @CurrentPlace() place: ProjectPlace,
    @Query({ schema: comparisonQuery }) query: Received<typeof comparisonQuery>,
  ): Promise<Page<Returned<typeof comparedSecret>>> {
    return this.comparison.list(caller, place, query);
  }

  @Get('summary')
  @Endpoint({
    summary: 'Count the keys that are missing, different and the same',
    access: 'secrets:list',
    perRecord: true,
    returns: comparisonSummary,
  })
  summary(
    @CurrentCaller() caller: Caller,
    @CurrentPlace() place: ProjectPlace,
    @Query({ schema: comparedEnvironments }) { environments }: Received<typeof comparedEnvironments>,
  ): Promise<Returned<typeof comparisonSummary>> {
    return this.comparison.summary(caller, place, environments);
  }
}
