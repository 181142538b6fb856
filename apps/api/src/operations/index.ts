export { type ChangeResult, ManualChanges, type Reconciler } from './manual-changes.service.ts';
export { Operation } from './operation.entity.ts';
export { OperationsModule } from './operations.module.ts';
export { Operations, type Plan } from './operations.service.ts';
export { setbackOf } from './retry.ts';
export type { Run, Workflow } from './workflow.ts';
