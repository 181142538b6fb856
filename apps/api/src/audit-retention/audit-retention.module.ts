import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { AuditRetentionController } from './audit-retention.controller.ts';
import { AuditRetention } from './audit-retention.service.ts';

/** Separate from `AuditModule` because it needs background work, which itself writes audit events. */
@Module({ imports: [AuditModule], controllers: [AuditRetentionController], providers: [AuditRetention] })
export class AuditRetentionModule {}
