import { z } from 'zod';
import { actor, pageQuery, text, timestamp } from './common.ts';

export const auditEvent = z
  .object({
    sequence: z.int(),
    occurred_at: timestamp,
    action: z.string(),
    outcome: z.enum(['success', 'failure', 'denied']),
    actor,
    target: z.object({ type: z.string(), id: z.string().nullable(), name: z.string() }),
    details: z.record(z.string(), z.unknown()),
    address: z.string().nullable(),
    request_id: z.string().nullable(),
  })
  .meta({ id: 'AuditEvent' });

export const auditQuery = pageQuery.extend({ action: text(100).optional() });

export const auditVerification = z.object({
  valid: z.boolean(),
  events: z.int().describe('How many events were found intact.'),
  problem: z.string().nullable(),
});
