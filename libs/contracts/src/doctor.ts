import { z } from 'zod';
import { finding, timestamp, warnings } from './common.ts';

const status = z.enum(['success', 'failed', 'skipped']);

export const doctorCheck = z
  .object({
    id: z
      .string()
      .describe("An integration's or a lease engine's id, or `sign_in`, `managed_identity` or `mail`."),
    name: z.string(),
    status,
    findings: z.array(finding),
    warnings,
    permissions: z
      .array(z.object({ name: z.string(), required: z.boolean(), granted: z.boolean() }))
      .default([]),
  })
  .meta({ id: 'DoctorCheck' });

export const managedIdentityReport = z
  .object({
    managed_identity_client_id: z.string().nullable(),
    integrations: z.array(doctorCheck).describe('The integrations, and then the lease engines.'),
    findings: z.array(finding),
  })
  .meta({ id: 'ManagedIdentityReport' });

export const doctorReport = z
  .object({
    checked_at: timestamp.nullable().describe('Null until the first run.'),
    checks: z.array(doctorCheck),
  })
  .meta({ id: 'DoctorReport' });
