import { z } from 'zod';
import { timestamp } from './common.ts';
import { environmentParams } from './projects.ts';

export const MAX_VALUE_BYTES = 64 * 1024;

export const secretKey = z
  .string()
  .regex(/^\w[\w.:-]{0,254}$/, 'Use up to 255 letters, digits and _ . : - characters.');

export const secretValue = z
  .string()
  .refine((value) => value.isWellFormed(), 'Contains half of a surrogate pair, which is not text.')
  .refine((value) => new TextEncoder().encode(value).length <= MAX_VALUE_BYTES, 'Is larger than 64 KiB.');

export const secretParams = environmentParams.extend({ key: secretKey });

export const secretSummary = z
  .object({ key: z.string(), version: z.int(), updated_at: timestamp })
  .meta({ id: 'SecretSummary' });

export const secret = z
  .object({ key: z.string(), value: z.string(), version: z.int() })
  .meta({ id: 'Secret' });

export const secretWrite = z.strictObject({ value: secretValue });
