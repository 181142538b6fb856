import { Module } from '@nestjs/common';
import { KeysModule } from '../keys/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { Backlog } from './backlog.service.ts';
import { Operations } from './operations.service.ts';
import { Worker } from './worker.service.ts';

@Module({
  imports: [KeysModule, OrganizationsModule],
  providers: [Backlog, Operations, Worker],
  exports: [Operations],
})
export class OperationsModule {}
