import { z } from 'zod';
import { finding, timestamp } from './common.ts';

const keyRotation = z
  .object({ done: z.int(), total: z.int(), problem: finding.nullable() })
  .nullable()
  .describe('Null unless one is under way.');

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
        setting: z.string().nullable().describe('The variable that gives this server the key.'),
        wrapped_keys: z.int(),
        activated_at: timestamp,
      }),
    ),
    rotation: keyRotation,
  })
  .meta({ id: 'RootKeys' });
