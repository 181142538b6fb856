import { z } from 'zod';

const componentStatus = z.enum(['up', 'down', 'not_configured']);

export const health = z
  .object({
    status: z.enum(['ok', 'degraded', 'unavailable']),
    version: z.string(),
    components: z.object({ database: componentStatus, redis: componentStatus, key_vault: componentStatus }),
  })
  .meta({ id: 'Health' });

export const liveness = z.object({ status: z.literal('ok') });
