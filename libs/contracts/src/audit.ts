import { z } from 'zod';
import { actor, pageOf, pageQuery, text, timestamp, timestampInput } from './common.ts';

const outcome = z.enum(['success', 'failure', 'denied']);

export const auditEvent = z
  .object({
    sequence: z.int(),
    occurred_at: timestamp,
    action: z.string(),
    outcome,
    actor,
    target: z.object({ type: z.string(), id: z.string().nullable(), name: z.string() }),
    details: z.record(z.string(), z.unknown()),
    address: z.string().nullable(),
    request_id: z.string().nullable(),
  })
  .meta({ id: 'AuditEvent' });

export const auditFilter = z.object({
  action: text(100).optional(),
  outcome: outcome.optional(),
  actor: text(600).optional().describe("The actor's exact name."),
  target: text(600)
    .optional()
    .describe('The exact name of the object acted on, such as payments/prod/DB_URL.'),
  request_id: text(100).optional(),
  from: timestampInput.optional(),
  to: timestampInput.optional().describe('The end of the time range, exclusive.'),
});

export const auditQuery = pageQuery.extend(auditFilter.shape);

export const auditExportQuery = auditFilter.extend({ format: z.enum(['jsonl', 'csv']).default('jsonl') });

export const auditActions = pageOf(z.string());

export const auditCheckpoint = z.object({
  checkpoint: z.string(),
  sequence: z.int(),
  occurred_at: timestamp,
});

export const auditVerifyQuery = z.object({
  checkpoint: z
    .string()
    .trim()
    .regex(/^[1-9]\d{0,14}-[\da-f]{64}$/, 'Is not a checkpoint.')
    .optional(),
});

export const auditVerification = z.object({
  valid: z.boolean(),
  events: z.int().describe('How many events were found intact.'),
  problem: z.string().nullable(),
  note: z.string().optional().describe('What could not be checked because retention has deleted it.'),
});

export const auditRetentionInput = z.strictObject({
  days: z
    .int()
    .min(30, 'Must be at least 30.')
    .max(36_500, 'Must be at most 36,500.')
    .nullable()
    .describe('How long events are kept. Null keeps them forever.'),
});

export const auditRetention = z.object({
  days: auditRetentionInput.shape.days,
  applies_from: timestamp
    .nullable()
    .describe('Nothing is deleted before this time, 24 hours after the last change.'),
});
