import { Module } from '@nestjs/common';
import { EncryptionModule } from '../encryption/index.ts';
import { AuditLogController } from './audit-log.controller.ts';
import { AuditLog } from './audit-log.service.ts';
import { AuditPruner } from './audit-pruner.service.ts';
import { AuditVerifier } from './audit-verifier.service.ts';
import { Audit } from './audit.service.ts';

@Module({
  imports: [EncryptionModule],
  controllers: [AuditLogController],
  providers: [Audit, AuditLog, AuditPruner, AuditVerifier],
  exports: [Audit, AuditPruner],
})
export class AuditModule {}
