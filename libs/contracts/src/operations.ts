import { z } from 'zod';
import { finding, timestamp } from './common.ts';

export const operationStatus = z.enum(['pending', 'running', 'completed', 'failed', 'cancelled']);

export const operationStep = z
  .object({
    name: z.string(),
    title: z.string(),
    status: z.enum(['pending', 'running', 'waiting', 'completed', 'failed']),
    attempts: z.int(),
    finished_at: timestamp.nullable(),
    finding: finding.nullable().describe('Why the step is delayed or failed, or a warning from the step.'),
  })
  .meta({ id: 'OperationStep' });
