import { z } from 'zod';
import { actor, flag, id, pageQuery, slug, text, timestamp, timestampInput } from './common.ts';
import { environmentParams } from './projects.ts';

export const MAX_VALUE_BYTES = 64 * 1024;

export const MAX_ENVIRONMENT_READ = { secrets: 10_000, mebibytes: 16 };

export const TEMPLATE_LIMITS = { inputs: 50, depth: 5, perProject: 500 };

export const secretKey = z
  .string()
  .regex(/^\w[\w.:-]{0,254}$/, 'Use up to 255 letters, digits and _ . : - characters.');

export const secretValue = z
  .string()
  .refine((value) => value.isWellFormed(), 'Contains half of a surrogate pair, which is not text.')
  .refine((value) => new TextEncoder().encode(value).length <= MAX_VALUE_BYTES, 'Is larger than 64 KiB.');

export const secretParams = environmentParams.extend({ key: secretKey });

const MAX_VERSION = 2 ** 31 - 1;

const versionNumber = z.int().min(1).max(MAX_VERSION);

export const secretTag = text(100).trim().min(1);

export const changeReason = text(500).trim().optional();

export const secretOwner = z
  .object({ type: z.string(), id, name: z.string() })
  .nullable()
  .describe('The feature that manages this secret, such as a rotation.');

export const secretSummary = z
  .object({
    key: z.string(),
    version: z.int(),
    description: z.string(),
    tags: z.array(z.string()),
    owner: secretOwner,
    template: z.boolean(),
    expires_at: timestamp.nullable(),
    created_at: timestamp,
    updated_at: timestamp,
    deleted_at: timestamp.nullable(),
  })
  .meta({ id: 'SecretSummary' });

export const secret = z
  .object({
    key: z.string(),
    value: z.string(),
    template: z.boolean(),
    version: z.int(),
    expires_at: timestamp.nullable(),
  })
  .meta({ id: 'Secret' });

export const secretVersion = z
  .object({
    version: z.int(),
    author: actor,
    reason: z.string(),
    expires_at: timestamp.nullable(),
    created_at: timestamp,
  })
  .meta({ id: 'SecretVersion' });

export const secretFilter = z.object({
  search: text(255).trim().optional().describe('A part of the key, description or tags, in any letter case.'),
  tag: secretTag.optional(),
  expires_before: timestampInput.optional(),
  deleted: flag.optional().describe('Lists the deleted secrets instead of the current ones.'),
});

export const secretQuery = pageQuery.extend(secretFilter.shape);

export const revealQuery = z.object({
  version: z.coerce.number().pipe(versionNumber).optional(),
  raw: flag.optional().describe("Returns a template's text, without resolving its references."),
});

export const secretChanges = z.strictObject({
  description: text(500).optional(),
  tags: z
    .array(secretTag)
    .max(20)
    .transform((tags) => [...new Set(tags)])
    .optional(),
  expires_at: timestampInput.nullable().optional(),
});

const writeOptions = {
  reason: changeReason,
  expected_version: z
    .int()
    .min(0)
    .optional()
    .describe(
      'The request returns 409 unless this is the newest version. 0 means that the secret must not exist.',
    ),
  force: z.boolean().optional().describe('Writes the secret even if a rotation or a certificate manages it.'),
};

export const secretWrite = secretChanges.extend({
  value: secretValue,
  template: z
    .boolean()
    .optional()
    .describe('Resolves `${KEY}` and `${ENV/KEY}` in the value whenever it is read.'),
  ...writeOptions,
});

export const secretRollback = z.strictObject({ version: versionNumber, ...writeOptions });

export const secretMove = z
  .strictObject({ key: secretKey.optional(), environment: slug.optional() })
  .refine(({ key, environment }) => key ?? environment, 'Give a new key, a new environment, or both.');

const secretNames = z.array(z.object({ environment: z.string(), key: z.string() }));

export const secretReferences = z.object({ refers_to: secretNames, referred_to_by: secretNames });

export const secretDeletion = z.object({
  expected_version: z.coerce.number().pipe(versionNumber).optional(),
  force: flag.optional(),
});
