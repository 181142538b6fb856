export { Operation } from './operation.entity.ts';
export { OperationsModule } from './operations.module.ts';
export { Operations } from './operations.service.ts';
export { markOf, type Run, type Workflow } from './workflow.ts';
