import { z } from 'zod';
import { finding, id, pageQuery, slug, timestamp } from './common.ts';
import { formValues } from './integrations.ts';
import { operationStatus, operationStep } from './operations.ts';
import { secretKey } from './secrets.ts';

const onDrift = z
  .enum(['overwrite', 'stop'])
  .describe('What a delivery does if someone else has changed the target (drift).');

export const newTarget = z.strictObject({
  type: z.string(),
  integration_id: id,
  options: formValues,
  on_drift: onDrift.default('overwrite'),
});

const deliveryState = z.enum(['pending', 'in_sync', 'drifted', 'unreachable', 'failed']);

export type DeliveryState = z.output<typeof deliveryState>;

export const secretTarget = z
  .object({
    id,
    type: z.string(),
    integration_id: id,
    options: formValues,
    on_drift: onDrift,
    label: z.string(),
    state: deliveryState,
    finding: finding.nullable(),
    delivered_version: z.int().nullable(),
    delivered_at: timestamp.nullable(),
    checked_at: timestamp.nullable(),
  })
  .meta({ id: 'SecretTarget' });

export const sync = secretTarget
  .extend({
    project_id: id,
    environment_id: id,
    project: slug,
    environment: slug,
    secret_key: z.string(),
    rotation_id: id.nullable().describe('The rotation that this target belongs to, if any.'),
    last_run: z
      .object({ status: operationStatus, steps: z.array(operationStep), created_at: timestamp })
      .nullable(),
  })
  .meta({ id: 'Sync' });

export const newSync = z.strictObject({
  project: slug,
  environment: slug,
  secret_key: secretKey,
  target: newTarget,
});

export const syncChanges = z.strictObject({
  options: formValues
    .optional()
    .describe('Replaces all options. The new options must identify the same target.'),
  on_drift: onDrift.optional(),
});

export const syncQuery = pageQuery
  .extend({
    project: slug.optional(),
    environment: slug.optional(),
    secret_key: secretKey.optional(),
    state: deliveryState.optional(),
  })
  .refine(({ project, environment }) => project || !environment, {
    path: ['environment'],
    error: 'Needs a project too.',
  });
