import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { IntegrationsModule } from '../integrations/index.ts';
import { KeysModule } from '../keys/index.ts';
import { NotificationsModule } from '../notifications/index.ts';
import { OperationsModule } from '../operations/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { SyncModule } from '../sync/index.ts';
import { AuthoritiesController } from './authorities.controller.ts';
import { Authorities } from './authorities.service.ts';
import { Bundles } from './bundles.service.ts';
import { CertificatesController } from './certificates.controller.ts';
import { Certificates } from './certificates.service.ts';
import { ExportWorkflow } from './export.workflow.ts';
import { Renewals } from './renewals.service.ts';
import { Signing } from './signing.service.ts';
import { VaultKeysController } from './vault-keys.controller.ts';
import { VaultKeyManagement } from './vault-keys.service.ts';

@Module({
  imports: [
    AuditModule,
    IntegrationsModule,
    KeysModule,
    NotificationsModule,
    OperationsModule,
    OrganizationsModule,
    SyncModule,
  ],
  controllers: [AuthoritiesController, CertificatesController, VaultKeysController],
  providers: [Authorities, Bundles, Certificates, ExportWorkflow, Renewals, Signing, VaultKeyManagement],
})
export class CertificatesModule {}
