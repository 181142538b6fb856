import {
  type Page,
  pageOf,
  type Received,
  reconciliation,
  reconciliationQuery,
  type Returned,
  startedReconciliation,
} from '@keyturn/contracts';
import { Controller, Get, Post, Query } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint } from '../platform/index.ts';
import { RestoreReconciler } from './restore-reconciler.service.ts';

@Controller('reconciliation')
export class ReconciliationController {
  constructor(private readonly reconciler: RestoreReconciler) {}

  @Get()
  @Endpoint({
    summary: 'Show what the comparison with the external systems found after a restore',
    access: 'rotations:read',
    returns: pageOf(reconciliation),
  })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: reconciliationQuery }) query: Received<typeof reconciliationQuery>,
  ): Promise<Page<Returned<typeof reconciliation>>> {
    return this.reconciler.list(caller, query);
  }

  @Post()
  @Endpoint({
    summary: 'Compare every rotation, sync and engine with its external systems, as after a restore',
    access: 'rotations:run',
    returns: startedReconciliation,
    status: 202,
  })
  async begin(@CurrentCaller() caller: Caller): Promise<Returned<typeof startedReconciliation>> {
    return { count: await this.reconciler.begin(caller) };
  }
}
