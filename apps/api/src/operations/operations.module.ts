import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { KeysModule } from '../keys/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { Backlog } from './backlog.service.ts';
import { ManualChanges } from './manual-changes.service.ts';
import { Operations } from './operations.service.ts';
import { Worker } from './worker.service.ts';

@Module({
  imports: [AuditModule, KeysModule, OrganizationsModule],
  providers: [Backlog, ManualChanges, Operations, Worker],
  exports: [ManualChanges, Operations],
})
export class OperationsModule {}
