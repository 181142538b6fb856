import { Module } from '@nestjs/common';
import { AccessModule } from './access/index.ts';
import { AuditModule } from './audit/index.ts';
import { AzureModule } from './azure/index.ts';
import { CertificatesModule } from './certificates/index.ts';
import { DoctorModule } from './doctor/index.ts';
import { EntraModule } from './entra/index.ts';
import { HealthModule } from './health/index.ts';
import { InstallationModule } from './installation/index.ts';
import { IntegrationsModule } from './integrations/index.ts';
import { InventoryModule } from './inventory/index.ts';
import { LeasesModule } from './leases/index.ts';
import { NotificationsModule } from './notifications/index.ts';
import { OverviewModule } from './overview/index.ts';
import { ProjectsModule } from './projects/index.ts';
import { RotationModule } from './rotation/index.ts';
import { SecretsModule } from './secrets/index.ts';
import { SignInModule } from './sign-in/index.ts';
import { SyncModule } from './sync/index.ts';
import { KeyRotationModule } from './key-rotation/index.ts';
import { VaultApiModule } from './vault-api/index.ts';

@Module({
  imports: [
    AccessModule,
    AuditModule,
    AzureModule,
    CertificatesModule,
    DoctorModule,
    EntraModule,
    HealthModule,
    InstallationModule,
    IntegrationsModule,
    InventoryModule,
    LeasesModule,
    NotificationsModule,
    OverviewModule,
    ProjectsModule,
    RotationModule,
    SecretsModule,
    SignInModule,
    SyncModule,
    KeyRotationModule,
    VaultApiModule,
  ],
})
export class AppModule {}
