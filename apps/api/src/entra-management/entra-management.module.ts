import { Module } from '@nestjs/common';
import { OperationsModule } from '../background/index.ts';
import { IntegrationsModule } from '../integrations/index.ts';
import { InventoryModule } from '../inventory/index.ts';
import { RotationModule } from '../rotation/index.ts';
import { ApplicationsController } from './applications.controller.ts';
import { ApplicationManagement } from './applications.service.ts';
import { ApplicationCredentials } from './credentials.service.ts';
import { DirectoryChanges } from './directory-changes.service.ts';
import { DirectoryReconciler } from './directory-reconciler.service.ts';
import { ServicePrincipalsController } from './service-principals.controller.ts';
import { ServicePrincipalManagement } from './service-principals.service.ts';

@Module({
  imports: [IntegrationsModule, InventoryModule, OperationsModule, RotationModule],
  controllers: [ApplicationsController, ServicePrincipalsController],
  providers: [
    ApplicationCredentials,
    ApplicationManagement,
    DirectoryChanges,
    DirectoryReconciler,
    ServicePrincipalManagement,
  ],
})
export class EntraManagementModule {}
