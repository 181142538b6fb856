import {
  dryRun,
  idParams,
  type Page,
  pageOf,
  type PageQuery,
  pageQuery,
  type Received,
  rotationExecution,
  rotationTrigger,
  rotationTrouble,
  triggeredRotation,
} from '@keyturn/contracts';
import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint } from '../platform/index.ts';
import { Controls, type Started } from './controls.service.ts';
import { type DryRun, DryRuns } from './dry-run.service.ts';
import { type Execution, Executions, type Trouble } from './executions.service.ts';

const STARTS = { access: 'rotations:run', perRecord: true, returns: triggeredRotation, status: 202 } as const;
const READS = { access: 'rotations:read', perRecord: true } as const;

type IdParams = Received<typeof idParams>;

@Controller('rotation')
export class ExecutionsController {
  constructor(
    private readonly executions: Executions,
    private readonly controls: Controls,
    private readonly dryRuns: DryRuns,
  ) {}

  @Post('configs/:id/trigger')
  @Endpoint({ summary: 'Rotate now', ...STARTS })
  trigger(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: IdParams,
    @Body({ schema: rotationTrigger }) body: Received<typeof rotationTrigger>,
  ): Promise<Started> {
    return this.controls.trigger(caller, id, body);
  }

  @Post('configs/:id/dry-run')
  @Endpoint({
    summary: 'See what a run would do, and what it would run into',
    access: 'rotations:run',
    perRecord: true,
    returns: dryRun,
  })
  dryRun(@CurrentCaller() caller: Caller, @Param({ schema: idParams }) { id }: IdParams): Promise<DryRun> {
    return this.dryRuns.run(caller, id);
  }

  @Post('configs/:id/rollback')
  @Endpoint({ summary: 'Return to the previous credential while it lives', ...STARTS })
  rollBack(@CurrentCaller() caller: Caller, @Param({ schema: idParams }) { id }: IdParams): Promise<Started> {
    return this.controls.rollBack(caller, id);
  }

  @Get('configs/:id/executions')
  @Endpoint({ summary: "List a rotation's runs", ...READS, returns: pageOf(rotationExecution) })
  list(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: IdParams,
    @Query({ schema: pageQuery }) query: PageQuery,
  ): Promise<Page<Execution>> {
    return this.executions.list(caller, id, query);
  }

  @Get('executions/:id')
  @Endpoint({ summary: 'Get a run and its steps', ...READS, returns: rotationExecution })
  get(@CurrentCaller() caller: Caller, @Param({ schema: idParams }) { id }: IdParams): Promise<Execution> {
    return this.executions.get(caller, id);
  }

  @Post('executions/:id/retry')
  @Endpoint({ summary: 'Go on from the step that failed', ...STARTS })
  retry(@CurrentCaller() caller: Caller, @Param({ schema: idParams }) { id }: IdParams): Promise<Started> {
    return this.controls.retry(caller, id);
  }

  @Post('executions/:id/retire')
  @Endpoint({ summary: "End a run's overlap, or retry its clean-up, now", ...STARTS })
  retire(@CurrentCaller() caller: Caller, @Param({ schema: idParams }) { id }: IdParams): Promise<Started> {
    return this.controls.retireNow(caller, id);
  }

  @Get('failures')
  @Endpoint({
    summary: 'List the rotations whose latest run failed or is stuck',
    ...READS,
    returns: pageOf(rotationTrouble),
  })
  failures(
    @CurrentCaller() caller: Caller,
    @Query({ schema: pageQuery }) query: PageQuery,
  ): Promise<Page<Trouble>> {
    return this.executions.failures(caller, query);
  }

  @Get('stuck-cleanups')
  @Endpoint({
    summary: 'List the old credentials that cannot be removed',
    ...READS,
    returns: pageOf(rotationTrouble),
  })
  stuckCleanups(
    @CurrentCaller() caller: Caller,
    @Query({ schema: pageQuery }) query: PageQuery,
  ): Promise<Page<Trouble>> {
    return this.executions.stuckCleanups(caller, query);
  }
}
