import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { KeysModule } from '../keys/index.ts';
import { SecretStore } from './secret-store.service.ts';
import { SecretsController } from './secrets.controller.ts';
import { Secrets } from './secrets.service.ts';

@Module({
  imports: [AuditModule, KeysModule],
  controllers: [SecretsController],
  providers: [Secrets, SecretStore],
  exports: [SecretStore],
})
export class SecretsModule {}
