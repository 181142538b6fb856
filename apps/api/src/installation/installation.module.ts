import { Module } from '@nestjs/common';
import { AccessModule } from '../access/index.ts';
import { AuditModule } from '../audit/index.ts';
import { KeysModule } from '../keys/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { Admission } from './admission.service.ts';

@Module({ imports: [AccessModule, AuditModule, KeysModule, OrganizationsModule], providers: [Admission] })
export class InstallationModule {}
