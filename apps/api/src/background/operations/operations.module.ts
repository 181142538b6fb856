import { Module } from '@nestjs/common';
import { AuditModule } from '../../audit/index.ts';
import { EncryptionModule } from '../../encryption/index.ts';
import { OrganizationsModule } from '../../organizations/index.ts';
import { ManualChanges } from './manual-changes.service.ts';
import { OperationBacklog } from './operation-backlog.service.ts';
import { OperationWorker } from './operation-worker.service.ts';
import { Operations } from './operations.service.ts';

@Module({
  imports: [AuditModule, EncryptionModule, OrganizationsModule],
  providers: [OperationBacklog, ManualChanges, Operations, OperationWorker],
  exports: [ManualChanges, Operations],
})
export class OperationsModule {}
