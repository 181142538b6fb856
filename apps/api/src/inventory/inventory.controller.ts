import {
  idParams,
  inventoryItem,
  inventoryQuery,
  inventorySync,
  type Page,
  pageOf,
  type Received,
  type Returned,
} from '@keyturn/contracts';
import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint } from '../platform/index.ts';
import { Inventory } from './inventory.service.ts';
import { InventoryRefresh } from './refresh.service.ts';

@Controller()
export class InventoryController {
  constructor(
    private readonly inventory: Inventory,
    private readonly inventoryRefresh: InventoryRefresh,
  ) {}

  @Get('inventory')
  @Endpoint({
    summary: 'List the credentials that integrations have found, by expiry',
    access: 'integrations:read',
    perRecord: true,
    returns: pageOf(inventoryItem),
  })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: inventoryQuery }) query: Received<typeof inventoryQuery>,
  ): Promise<Page<Returned<typeof inventoryItem>>> {
    return this.inventory.list(caller, query);
  }

  @Get('inventory/syncs')
  @Endpoint({
    summary: 'Show the last inventory refresh of each integration',
    access: 'integrations:read',
    perRecord: true,
    returns: pageOf(inventorySync),
  })
  lastSyncs(@CurrentCaller() caller: Caller): Promise<Page<Returned<typeof inventorySync>>> {
    return this.inventoryRefresh.list(caller);
  }

  @Post('integrations/:id/sync')
  @Endpoint({
    summary: 'Refresh the inventory of an integration now',
    access: 'integrations:write',
    perRecord: true,
    returns: inventorySync,
  })
  sync(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
  ): Promise<Returned<typeof inventorySync>> {
    return this.inventoryRefresh.now(caller, id);
  }
}
