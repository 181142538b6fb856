import { z } from 'zod';
import { id, slug, timestamp } from './common.ts';

export const overviewQuery = z.object({
  within_days: z.coerce.number().int().min(1).max(3650).default(90),
  limit: z.coerce.number().int().min(1).max(200).default(10),
});

const expiry = z
  .object({
    id: id.describe('Of the record that `kind` names.'),
    kind: z.enum([
      'rotation',
      'secret',
      'issued_certificate',
      'authority',
      'client_secret',
      'certificate',
      'vault_secret',
      'access_token',
    ]),
    name: z.string(),
    project_id: id,
    project: slug,
    environment: slug.nullable(),
    expires_at: timestamp,
    renews_at: timestamp.nullable().describe('When Keyturn will replace it by itself, if that is in time.'),
    found: z
      .object({ integration_id: id, holder_id: z.string(), holder_name: z.string(), key_id: z.string() })
      .nullable()
      .describe('Where the inventory found it.'),
  })
  .meta({ id: 'Expiry' });

const firstRun = z
  .object({
    project: slug.nullable().describe('The project that has come furthest.'),
    integration_types: z.array(z.string()).describe("Of that project's integrations."),
    rotation_id: id.nullable(),
  })
  .meta({ id: 'FirstRun' });

export const overview = z
  .object({
    expiries: z
      .array(expiry)
      .describe('Soonest first, starting 30 days ago. Copies that Keyturn delivers are left out.'),
    expiring: z.int().describe('How many there are without the limit.'),
    unattended: z.int().describe('How many of those Keyturn will not replace in time.'),
    unrotated: z.int().describe("The inventory's credentials that no rotation looks after."),
    first_run: firstRun
      .nullable()
      .describe('Null once a rotation has run, and for those who cannot set one up everywhere.'),
  })
  .meta({ id: 'Overview' });
