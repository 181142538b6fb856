import { Module } from '@nestjs/common';
import { AccessModule } from '../access/index.ts';
import { AuditModule } from '../audit/index.ts';
import { KeysModule } from '../keys/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { SignInModule } from '../sign-in/index.ts';
import { Admission } from './admission.service.ts';
import { ManagementController } from './management.controller.ts';
import { OrganizationManagement } from './management.service.ts';

@Module({
  imports: [AccessModule, AuditModule, KeysModule, OrganizationsModule, SignInModule],
  controllers: [ManagementController],
  providers: [Admission, OrganizationManagement],
})
export class InstallationModule {}
