import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { IntegrationsModule } from '../integrations/index.ts';
import { KeysModule } from '../keys/index.ts';
import { NotificationsModule } from '../notifications/index.ts';
import { OperationsModule } from '../operations/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { ProjectsModule } from '../projects/index.ts';
import { ReconciliationModule } from '../reconciliation/index.ts';
import { SecretsModule } from '../secrets/index.ts';
import { Deliveries } from './deliveries.service.ts';
import { Drift } from './drift.service.ts';
import { Fingerprints } from './fingerprints.service.ts';
import { Holdings } from './holdings.service.ts';
import { SyncComparison } from './sync-comparison.service.ts';
import { SyncController } from './sync.controller.ts';
import { SyncWorkflow } from './sync.workflow.ts';
import { Syncs } from './syncs.service.ts';
import { Targets } from './targets.service.ts';

@Module({
  imports: [
    AuditModule,
    IntegrationsModule,
    KeysModule,
    NotificationsModule,
    OperationsModule,
    OrganizationsModule,
    ProjectsModule,
    ReconciliationModule,
    SecretsModule,
  ],
  controllers: [SyncController],
  providers: [Deliveries, Drift, Fingerprints, Holdings, SyncComparison, Syncs, SyncWorkflow, Targets],
  exports: [Deliveries, Drift, Holdings, SyncWorkflow, Targets],
})
export class SyncModule {}
