import { Module } from '@nestjs/common';
import { AccessModule } from '../access/index.ts';
import { AuditModule } from '../audit/index.ts';
import { IntegrationsModule } from '../integrations/index.ts';
import { LeasesModule } from '../leases/index.ts';
import { SignInModule } from '../sign-in/index.ts';
import { CallerDiagnosis } from './caller-diagnosis.service.ts';
import { ConnectionChecks } from './connection-checks.service.ts';
import { DoctorController } from './doctor.controller.ts';
import { Doctor } from './doctor.service.ts';
import { InstallationChecks } from './installation-checks.service.ts';
import { SignInCheck } from './sign-in-check.service.ts';

@Module({
  imports: [AccessModule, AuditModule, IntegrationsModule, LeasesModule, SignInModule],
  controllers: [DoctorController],
  providers: [Doctor, InstallationChecks, ConnectionChecks, CallerDiagnosis, SignInCheck],
})
export class DoctorModule {}
