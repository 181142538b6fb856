import { z } from 'zod';
import { timestamp } from './common.ts';

const none = z.null().default(null);

/** HashiCorp Vault's wire format, as far as its clients read it. */
const envelope = z.object({
  request_id: z.string(),
  lease_id: z.string().default(''),
  renewable: z.boolean().default(false),
  lease_duration: z.int().default(0),
  data: none,
  auth: none,
  wrap_info: none,
  warnings: none,
});

const strings = z.record(z.string(), z.string());

const versionState = z.object({
  created_time: timestamp,
  deletion_time: z.string().default(''),
  destroyed: z.boolean().default(false),
});

export const vaultData = envelope.extend({
  data: z.object({
    // Not a record, since zod would drop a key called __proto__.
    data: z.unknown().describe('Values by key.'),
    metadata: versionState.extend({ version: z.int(), custom_metadata: none }),
  }),
});

const keyList = z.object({ keys: z.array(z.string()) });

export const vaultList = envelope.extend({ data: keyList });

const metadata = z.object({
  created_time: timestamp,
  updated_time: timestamp,
  current_version: z.int(),
  oldest_version: z.int().default(0),
  max_versions: z.int().default(0),
  cas_required: z.boolean().default(false),
  delete_version_after: z.string().default('0s'),
  custom_metadata: strings,
  versions: z.record(z.string(), versionState),
});

export const vaultMetadata = envelope.extend({ data: z.union([metadata, keyList]) });

export const vaultMount = envelope.extend({
  data: z.object({ path: z.string(), type: z.string(), options: strings }),
});

export const vaultToken = envelope.extend({
  data: z.object({
    type: z.string(),
    accessor: z.string(),
    entity_id: z.string(),
    display_name: z.string(),
    policies: z.array(z.string()),
    meta: strings,
    renewable: z.boolean(),
    ttl: z.int(),
    expire_time: timestamp,
  }),
});

export const vaultAuth = envelope.extend({
  auth: z.object({
    client_token: z.string(),
    accessor: z.string(),
    policies: z.array(z.string()),
    metadata: strings,
    token_type: z.string(),
    lease_duration: z.int(),
    renewable: z.boolean(),
  }),
});

export const vaultHealth = z.object({
  initialized: z.boolean(),
  sealed: z.boolean(),
  standby: z.boolean(),
  server_time_utc: z.int(),
  version: z.string(),
  cluster_name: z.string(),
});

export const vaultReadQuery = z.object({
  version: z.coerce
    .number()
    .int()
    .min(0)
    .max(2 ** 31 - 1)
    .optional()
    .describe('0 means the newest version.'),
});

export const vaultListQuery = z.object({ list: z.stringbool().optional() });

export const vaultLogin = z.object({
  role: z.string().regex(/^[a-z0-9-]{1,63}$/, "Expected the organization's slug."),
  jwt: z.string().trim().max(16_384),
});
