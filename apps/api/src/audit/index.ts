export { AuditModule } from './audit.module.ts';
export { Audit, type AuditEntry, organizationTarget } from './audit.service.ts';
export { AuditPruner } from './audit-pruner.service.ts';
