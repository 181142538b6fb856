import { Module } from '@nestjs/common';
import { AccessModule } from '../access/index.ts';
import { AuditModule } from '../audit/index.ts';
import { EncryptionModule } from '../encryption/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { SignInModule } from '../sign-in/index.ts';
import { ManagementController } from './management.controller.ts';
import { OrganizationManagement } from './management.service.ts';
import { TenantAdmission } from './tenant-admission.service.ts';

@Module({
  imports: [AccessModule, AuditModule, EncryptionModule, OrganizationsModule, SignInModule],
  controllers: [ManagementController],
  providers: [TenantAdmission, OrganizationManagement],
})
export class InstallationModule {}
