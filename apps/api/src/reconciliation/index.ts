export { Reconciler } from './reconciler.service.ts';
export { MATCHES, type Outcome } from './reconciliation.entity.ts';
export { ReconciliationModule } from './reconciliation.module.ts';
export { Reconciliations } from './reconciliations.service.ts';
