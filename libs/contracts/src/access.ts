import { z } from 'zod';
import { displayName, id, timestamp } from './common.ts';

export const newApiToken = z.strictObject({
  name: displayName,
  expires_in_days: z.int().min(1).max(366).default(90),
});

export const apiToken = z.object({ id, name: z.string(), expires_at: timestamp, created_at: timestamp });

export const createdApiToken = apiToken.extend({ token: z.string().describe('Shown this once.') });
