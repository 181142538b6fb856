import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { NotificationsModule } from '../notifications/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { Reconciler } from './reconciler.service.ts';
import { ReconciliationController } from './reconciliation.controller.ts';
import { Reconciliations } from './reconciliations.service.ts';

@Module({
  imports: [AuditModule, NotificationsModule, OrganizationsModule],
  controllers: [ReconciliationController],
  providers: [Reconciler, Reconciliations],
  exports: [Reconciler, Reconciliations],
})
export class ReconciliationModule {}
