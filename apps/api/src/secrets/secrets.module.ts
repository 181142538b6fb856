import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { KeysModule } from '../keys/index.ts';
import { SecretOwners } from './secret-owners.service.ts';
import { SecretReader } from './secret-reader.service.ts';
import { SecretStore } from './secret-store.service.ts';
import { SecretsController } from './secrets.controller.ts';
import { Secrets } from './secrets.service.ts';

const shared = [SecretOwners, SecretReader, Secrets, SecretStore];

@Module({
  imports: [AuditModule, KeysModule],
  controllers: [SecretsController],
  providers: shared,
  exports: shared,
})
export class SecretsModule {}
