import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { SignInModule } from '../sign-in/index.ts';
import { AzureController } from './azure.controller.ts';
import { Discovery } from './discovery.service.ts';

@Module({ imports: [AuditModule, SignInModule], controllers: [AzureController], providers: [Discovery] })
export class AzureModule {}
