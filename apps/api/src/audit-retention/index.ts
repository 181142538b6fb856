export { AuditRetentionModule } from './audit-retention.module.ts';
