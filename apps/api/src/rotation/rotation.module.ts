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
import { SyncModule } from '../sync/index.ts';
import { Controls } from './controls.service.ts';
import { DryRuns } from './dry-run.service.ts';
import { Evidence } from './evidence.service.ts';
import { ExecutionsController } from './executions.controller.ts';
import { Executions } from './executions.service.ts';
import { InUse } from './in-use.service.ts';
import { Issuer } from './issuer.service.ts';
import { Ledger } from './ledger.service.ts';
import { ListedCredentials } from './listed-credentials.service.ts';
import { Outcomes } from './outcomes.service.ts';
import { Preflight } from './preflight.service.ts';
import { Publisher } from './publisher.service.ts';
import { RetireWorkflow } from './retire.workflow.ts';
import { RotateWorkflow } from './rotate.workflow.ts';
import { RotatedApplications } from './rotated-applications.service.ts';
import { RotatedSecrets } from './rotated-secrets.service.ts';
import { RotationAccess } from './rotation-access.service.ts';
import { RotationComparison } from './rotation-comparison.service.ts';
import { RotationConfigsController } from './rotation-configs.controller.ts';
import { RotationConfigs } from './rotation-configs.service.ts';
import { RotationViews } from './rotation-views.service.ts';
import { Rotations } from './rotations.service.ts';
import { Safeguards } from './safeguards.service.ts';
import { Scheduler } from './scheduler.service.ts';
import { Sources } from './sources.service.ts';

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
    SyncModule,
  ],
  controllers: [ExecutionsController, RotationConfigsController],
  providers: [
    Controls,
    DryRuns,
    Evidence,
    Executions,
    InUse,
    Issuer,
    Ledger,
    ListedCredentials,
    Outcomes,
    Preflight,
    Publisher,
    RetireWorkflow,
    RotatedApplications,
    RotatedSecrets,
    RotateWorkflow,
    RotationAccess,
    RotationComparison,
    RotationConfigs,
    Rotations,
    RotationViews,
    Safeguards,
    Scheduler,
    Sources,
  ],
  exports: [RotatedApplications],
})
export class RotationModule {}
