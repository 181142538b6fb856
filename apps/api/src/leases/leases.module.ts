import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { IntegrationsModule } from '../integrations/index.ts';
import { KeysModule } from '../keys/index.ts';
import { NotificationsModule } from '../notifications/index.ts';
import { OperationsModule } from '../operations/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { ReconciliationModule } from '../reconciliation/index.ts';
import { EngineChecks } from './engines/checks.service.ts';
import { EngineConnections } from './engines/connections.service.ts';
import { EnginesController } from './engines/engines.controller.ts';
import { Engines } from './engines/engines.service.ts';
import { EngineRoles } from './engines/roles.service.ts';
import { EngineTypes } from './engines/types.service.ts';
import { Handover } from './issuing/handover.service.ts';
import { IssueWorkflow } from './issuing/issue.workflow.ts';
import { LeaseRequests } from './issuing/requests.service.ts';
import { LeaseIdentities } from './lease-identities.service.ts';
import { LeaseRuns } from './lease-runs.service.ts';
import { LeaseViews } from './lease-views.service.ts';
import { LeasesController } from './leases.controller.ts';
import { BulkRevocation } from './revoking/bulk-revocation.service.ts';
import { EngineComparison } from './revoking/engine-comparison.service.ts';
import { Expiry } from './revoking/expiry.service.ts';
import { Leftovers } from './revoking/leftovers.service.ts';
import { Revocations } from './revoking/revocations.service.ts';
import { RevokeWorkflow } from './revoking/revoke.workflow.ts';

@Module({
  imports: [
    AuditModule,
    IntegrationsModule,
    KeysModule,
    NotificationsModule,
    OperationsModule,
    OrganizationsModule,
    ReconciliationModule,
  ],
  controllers: [EnginesController, LeasesController],
  providers: [
    BulkRevocation,
    EngineChecks,
    EngineComparison,
    EngineConnections,
    EngineRoles,
    Engines,
    EngineTypes,
    Expiry,
    Handover,
    IssueWorkflow,
    LeaseIdentities,
    LeaseRequests,
    LeaseRuns,
    LeaseViews,
    Leftovers,
    Revocations,
    RevokeWorkflow,
  ],
  exports: [EngineConnections],
})
export class LeasesModule {}
