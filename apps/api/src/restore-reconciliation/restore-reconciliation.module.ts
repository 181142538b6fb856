import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { NotificationsModule } from '../notifications/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { ReconciliationController } from './reconciliation.controller.ts';
import { Reconciliations } from './reconciliations.service.ts';
import { RestoreReconciler } from './restore-reconciler.service.ts';

@Module({
  imports: [AuditModule, NotificationsModule, OrganizationsModule],
  controllers: [ReconciliationController],
  providers: [RestoreReconciler, Reconciliations],
  exports: [RestoreReconciler, Reconciliations],
})
export class RestoreReconciliationModule {}
