import { z } from 'zod';
import { finding, id, pageQuery, text, timestamp } from './common.ts';
import { formValues } from './integrations.ts';

export const inventoryQuery = pageQuery.extend({
  search: text(200).optional(),
  expires_within_days: z.coerce.number().int().min(0).max(3650).optional(),
  rotated: z.stringbool().optional(),
});

export const inventoryItem = z
  .object({
    id,
    kind: z.enum(['client_secret', 'certificate', 'vault_secret', 'access_token']),
    holder_id: z.string().describe("The application's object id, or the Key Vault's URL."),
    holder_name: z.string(),
    key_id: z.string(),
    name: z.string(),
    expires_at: timestamp.nullable(),
    owners: z.array(z.string()),
    integration_id: id,
    project_id: id,
    project: z.string(),
    rotation: z.object({ id, name: z.string() }).nullable(),
    rotation_source: z
      .object({ type: z.string(), integration_id: id, options: formValues })
      .nullable()
      .describe('Use this as the `source` of a new rotation to manage this credential.'),
  })
  .meta({ id: 'InventoryItem' });

export const inventorySync = z
  .object({
    integration_id: id,
    integration_name: z.string(),
    project_id: id,
    synced_at: timestamp.nullable().describe('When the inventory was last refreshed successfully.'),
    credentials: z.int(),
    findings: z.array(finding),
  })
  .meta({ id: 'InventorySync' });
