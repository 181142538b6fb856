import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { IntegrationsModule } from '../integrations/index.ts';
import { OperationsModule } from '../operations/index.ts';
import { ProjectsModule } from '../projects/index.ts';
import { SecretsModule } from '../secrets/index.ts';
import { Bindings } from './bindings.service.ts';
import { Executions } from './executions.service.ts';
import { RetireWorkflow } from './retire.workflow.ts';
import { RotateWorkflow } from './rotate.workflow.ts';
import { RotatedApplications } from './rotated-applications.service.ts';
import { RotationConfigs } from './rotation-configs.service.ts';
import { RotationController } from './rotation.controller.ts';
import { RotatedSecrets } from './rotated-secrets.service.ts';

@Module({
  imports: [AuditModule, IntegrationsModule, OperationsModule, ProjectsModule, SecretsModule],
  controllers: [RotationController],
  providers: [
    RotatedSecrets,
    Bindings,
    Executions,
    RetireWorkflow,
    RotateWorkflow,
    RotatedApplications,
    RotationConfigs,
  ],
  exports: [RotatedApplications],
})
export class RotationModule {}
