import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { IntegrationsModule } from '../integrations/index.ts';
import { NotificationsModule } from '../notifications/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { RotationModule } from '../rotation/index.ts';
import { InventoryController } from './inventory.controller.ts';
import { Inventory } from './inventory.service.ts';
import { InventoryRefresh } from './refresh.service.ts';
import { InventoryWarnings } from './warnings.service.ts';

@Module({
  imports: [AuditModule, IntegrationsModule, NotificationsModule, OrganizationsModule, RotationModule],
  controllers: [InventoryController],
  providers: [Inventory, InventoryRefresh, InventoryWarnings],
  exports: [InventoryRefresh],
})
export class InventoryModule {}
