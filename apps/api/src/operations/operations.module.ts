import { Module } from '@nestjs/common';
import { KeysModule } from '../keys/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { Operations } from './operations.service.ts';

@Module({ imports: [KeysModule, OrganizationsModule], providers: [Operations], exports: [Operations] })
export class OperationsModule {}
