import { Module } from '@nestjs/common';
import { IntegrationsModule } from '../integrations/index.ts';
import { InventoryModule } from '../inventory/index.ts';
import { OperationsModule } from '../operations/index.ts';
import { RotationModule } from '../rotation/index.ts';
import { ApplicationsController } from './applications.controller.ts';
import { ApplicationManagement } from './applications.service.ts';
import { ApplicationCredentials } from './credentials.service.ts';
import { DirectoryReconciler } from './directory-reconciler.service.ts';
import { Directory } from './directory.service.ts';
import { ServicePrincipalsController } from './service-principals.controller.ts';
import { ServicePrincipalManagement } from './service-principals.service.ts';

@Module({
  imports: [IntegrationsModule, InventoryModule, OperationsModule, RotationModule],
  controllers: [ApplicationsController, ServicePrincipalsController],
  providers: [
    ApplicationCredentials,
    ApplicationManagement,
    Directory,
    DirectoryReconciler,
    ServicePrincipalManagement,
  ],
})
export class EntraModule {}
