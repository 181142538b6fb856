export { Deliveries } from './deliveries.service.ts';
export { Drift } from './drift.service.ts';
export { Holdings, type Survey } from './holdings.service.ts';
export { describeTarget, SecretTarget } from './secret-target.entity.ts';
export { SyncModule } from './sync.module.ts';
export { SyncWorkflow } from './sync.workflow.ts';
export { newTargetByType, Targets } from './targets.service.ts';
