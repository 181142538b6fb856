import { z } from 'zod';
import { finding } from './common.ts';

const resource = z.object({
  id: z.string(),
  name: z.string(),
  subscription_id: z.string(),
  resource_group: z.string(),
  location: z.string(),
});

export const azureSummary = z
  .object({
    subscriptions: z.array(z.object({ id: z.string(), name: z.string(), state: z.string() })),
    key_vaults: z.array(resource.extend({ url: z.string() })),
    sql_servers: z.array(resource.extend({ host: z.string() })),
    findings: z.array(finding),
  })
  .meta({ id: 'AzureSummary' });
