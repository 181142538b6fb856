export { AuditModule } from './audit.module.ts';
export { Audit, type AuditEntry } from './audit.service.ts';
