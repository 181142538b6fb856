import { z } from 'zod';
import { finding, timestamp } from './common.ts';

const keyRotation = z
  .object({ done: z.int(), total: z.int(), problem: finding.nullable() })
  .nullable()
  .describe('The key rotation that is in progress, or null.');

export const dataKeys = z
  .object({
    keys: z.array(
      z.object({
        version: z.int(),
        status: z.enum(['active', 'retiring', 'retired']),
        sealed_values: z.int(),
        created_at: timestamp,
      }),
    ),
    rotation: keyRotation,
  })
  .meta({ id: 'DataKeys' });

export const rootKeys = z
  .object({
    keys: z.array(
      z.object({
        id: z.string(),
        kind: z.enum(['local', 'key_vault']),
        status: z.enum(['active', 'retiring']),
        setting: z
          .string()
          .nullable()
          .describe('The environment variable that provides the key to this server.'),
        wrapped_keys: z.int(),
        activated_at: timestamp,
      }),
    ),
    rotation: keyRotation,
  })
  .meta({ id: 'RootKeys' });
