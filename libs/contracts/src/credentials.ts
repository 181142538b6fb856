import { z } from 'zod';
import { displayName, id, slug, text, timestamp } from './common.ts';
import { permission } from './permissions.ts';

/** With neither a project nor an environment, the scope is the whole organization. */
export const newScope = { project: slug.optional(), environment: slug.optional() };

export const inScope = { project: z.string().nullable(), environment: z.string().nullable() };

export const newApiToken = z.strictObject({
  name: displayName,
  expires_in_days: z.int().min(1).max(366).default(90),
  permissions: z
    .array(permission)
    .min(1)
    .optional()
    .describe("Limits the token to these of its owner's permissions."),
  ...newScope,
});

export const apiToken = z
  .object({
    id,
    name: z.string(),
    permissions: z.array(permission).nullable(),
    ...inScope,
    expires_at: timestamp,
    last_used_at: timestamp.nullable(),
    created_at: timestamp,
  })
  .meta({ id: 'ApiToken' });

export const createdApiToken = apiToken.extend({ token: z.string().describe('Returned only once.') });

export const newJwt = z.strictObject({ expires_in_minutes: z.int().min(1).max(60).default(15) });

export const issuedJwt = z.object({ token: z.string(), expires_at: timestamp });

export const session = z
  .object({
    id,
    name: z.string().describe('The browser of the session.'),
    address: z.string().nullable(),
    current: z.boolean(),
    created_at: timestamp,
    last_used_at: timestamp.nullable(),
    expires_at: timestamp,
  })
  .meta({ id: 'Session' });

const publicKey = z
  .looseObject({ kty: z.enum(['RSA', 'EC'], 'Only RSA and EC public keys are accepted.') })
  .refine((key) => !('d' in key), 'Is a private key. Send only the public key.');

export const newFederation = z.strictObject({
  issuer: text(500).pipe(z.url({ protocol: /^https$/, error: 'Expected an https URL.' })),
  audience: text(500).min(1),
  subject: text(500).min(1),
  jwks: z
    .object({ keys: z.array(publicKey).min(1).max(20) })
    .optional()
    .describe("The issuer's public keys, if Keyturn cannot fetch them."),
});

export const federation = z
  .object({ id, issuer: z.string(), audience: z.string(), subject: z.string(), created_at: timestamp })
  .meta({ id: 'Federation' });

export const federatedLogin = z.strictObject({
  organization: slug,
  token: text(16_384).trim().describe('A Kubernetes service account token, or the OIDC token of a CI job.'),
});
