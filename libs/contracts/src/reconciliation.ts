import { z } from 'zod';
import { finding, id, pageQuery, timestamp } from './common.ts';

export const reconciliationStatus = z.enum([
  'waiting',
  'matches',
  'unknown',
  'repairing',
  'needs_attention',
  'resolved',
]);

export type ReconciliationStatus = z.output<typeof reconciliationStatus>;

export const reconciliation = z
  .object({
    type: z.enum(['rotation', 'sync', 'engine']),
    subject_id: id.describe('The id of the rotation, sync or engine.'),
    name: z.string(),
    project: z.string().nullable(),
    status: reconciliationStatus,
    blocks_delivery: z.boolean().describe('Whether deliveries to its targets are blocked.'),
    findings: z.array(finding),
    checked_at: timestamp.nullable(),
  })
  .meta({ id: 'Reconciliation' });

export const reconciliationQuery = pageQuery.extend({ status: reconciliationStatus.optional() });

export const startedReconciliation = z.object({
  count: z.int().describe('How many rotations, syncs and engines will be compared.'),
});
