import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { OperationsModule } from '../background/index.ts';
import { DeliveryModule } from '../delivery/index.ts';
import { EncryptionModule } from '../encryption/index.ts';
import { IntegrationsModule } from '../integrations/index.ts';
import { NotificationsModule } from '../notifications/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { AuthoritiesController } from './authorities.controller.ts';
import { CertificateAuthorities } from './authorities.service.ts';
import { CertificateBundles } from './bundles.service.ts';
import { CertificatesController } from './certificates.controller.ts';
import { Certificates } from './certificates.service.ts';
import { ExportNames } from './export-names.service.ts';
import { ExportWorkflow } from './export.workflow.ts';
import { CertificateRenewals } from './renewals.service.ts';
import { CertificateSigning } from './signing.service.ts';
import { VaultKeysController } from './vault-keys.controller.ts';
import { VaultKeyManagement } from './vault-keys.service.ts';

@Module({
  imports: [
    AuditModule,
    IntegrationsModule,
    EncryptionModule,
    NotificationsModule,
    OperationsModule,
    OrganizationsModule,
    DeliveryModule,
  ],
  controllers: [AuthoritiesController, CertificatesController, VaultKeysController],
  providers: [
    ExportNames,
    CertificateAuthorities,
    CertificateBundles,
    Certificates,
    ExportWorkflow,
    CertificateRenewals,
    CertificateSigning,
    VaultKeyManagement,
  ],
})
export class CertificateAuthorityModule {}
