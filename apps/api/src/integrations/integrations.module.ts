import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { KeysModule } from '../keys/index.ts';
import { Connections } from './connections.service.ts';
import { IntegrationsController } from './integrations.controller.ts';
import { Integrations } from './integrations.service.ts';

@Module({
  imports: [AuditModule, KeysModule],
  controllers: [IntegrationsController],
  providers: [Integrations, Connections],
  exports: [Connections],
})
export class IntegrationsModule {}
