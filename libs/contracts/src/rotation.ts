import { z } from 'zod';
import { displayName, finding, id, pageQuery, slug, timestamp } from './common.ts';
import { formValues } from './integrations.ts';
import { secretKey } from './secrets.ts';

const DAY_SECONDS = 86_400;

/** A source or a target: its type, the integration that it works through, and its own options. */
export const rotationLink = z.strictObject({ type: z.string(), integration_id: id, options: formValues });

export const newRotationConfig = z.strictObject({
  name: displayName,
  project: slug,
  environment: slug,
  secret_key: secretKey,
  source: rotationLink,
  targets: z.array(rotationLink).max(50).default([]),
  overlap_seconds: z
    .int()
    .min(0)
    .max(365 * DAY_SECONDS)
    .default(7 * DAY_SECONDS)
    .describe('How long the old credential keeps working after every target holds the new one.'),
});

export const operationStatus = z.enum(['pending', 'running', 'completed', 'failed']);

export const operationStep = z
  .object({
    name: z.string(),
    title: z.string(),
    status: z.enum(['pending', 'running', 'waiting', 'completed', 'failed']),
    attempts: z.int(),
    finished_at: timestamp.nullable(),
    finding: finding.nullable(),
  })
  .meta({ id: 'OperationStep' });

export const rotationExecution = z
  .object({
    id,
    config_id: id,
    status: operationStatus,
    steps: z.array(operationStep),
    created_at: timestamp,
    finished_at: timestamp.nullable(),
    retirement: z
      .object({ status: operationStatus, due_at: timestamp, steps: z.array(operationStep) })
      .nullable()
      .describe('The removal of the old credential, which follows on its own.'),
  })
  .meta({ id: 'RotationExecution' });

export const rotationConfig = z
  .object({
    id,
    name: z.string(),
    project_id: id,
    environment_id: id,
    project: slug,
    environment: slug,
    secret_key: z.string(),
    source: rotationLink,
    targets: z.array(rotationLink),
    overlap_seconds: z.int(),
    created_at: timestamp,
  })
  .meta({ id: 'RotationConfig' });

export const rotationConfigQuery = pageQuery.extend({ project: slug.optional() });

export const triggeredRotation = z.object({ execution_id: id });
