import { z } from 'zod';
import { finding, id, idParams, text, timestamp } from './common.ts';

export const objectParams = idParams.extend({ object_id: id });
export const objectCredentialParams = objectParams.extend({ key_id: id });

const name = text(120).trim().min(1);

const credential = z.object({
  kind: z.enum(['client_secret', 'certificate']),
  key_id: z.string(),
  name: z.string(),
  expires_at: timestamp.nullable(),
});

const application = z.object({
  object_id: z.string(),
  client_id: z.string(),
  name: z.string(),
  notes: z.string(),
  redirect_uris: z.array(z.string()),
  owners: z.array(z.string()),
  credentials: z.array(credential),
});

export const discoveredApplications = z
  .object({
    data: z.array(application),
    next_cursor: z.null(),
    authority: z
      .enum(['delegated', 'application'])
      .describe(
        "Whether the list was read with the person's delegated permission or with an application permission.",
      ),
    findings: z.array(finding),
  })
  .meta({ id: 'DiscoveredApplications' });

const protectedAs = z
  .string()
  .nullable()
  .describe("Set if this is one of Keyturn's own identities, which Keyturn does not change.");

export const managedApplication = application
  .extend({ protected_as: protectedAs })
  .meta({ id: 'ManagedApplication' });

export const servicePrincipal = z
  .object({
    object_id: z.string(),
    client_id: z.string(),
    name: z.string(),
    type: z.string(),
    enabled: z.boolean(),
    assignment_required: z.boolean(),
    protected_as: protectedAs,
  })
  .meta({ id: 'ServicePrincipal' });

export const applicationChanges = z.strictObject({
  name: name.optional(),
  notes: text(1024).optional(),
  redirect_uris: z
    .array(z.url({ protocol: /^https?$/, error: 'Expected an https URL.' }).max(256))
    .max(100)
    .optional(),
});

export const newApplication = applicationChanges.extend({ name });

export const newServicePrincipal = z.strictObject({ client_id: id });

export const servicePrincipalChanges = z
  .strictObject({ enabled: z.boolean(), assignment_required: z.boolean() })
  .partial();

export const newClientSecret = z.strictObject({ name, lifetime_days: z.int().min(1).max(730).default(180) });

export const clientSecret = credential.extend({ value: z.string().describe('Returned only once.') });

/** PEM as text, or any file in base64. */
export const uploadedFile = z.string().min(1).max(350_000);

export const possessionProof = z.strictObject({
  proof_certificate: uploadedFile
    .optional()
    .describe(
      "One of the application's current certificates with its private key, for addKey and removeKey. Keyturn does not store it.",
    ),
  proof_password: z.string().max(1024).optional(),
});

export const newApplicationCertificate = possessionProof.extend({ name, certificate: uploadedFile });

export const applicationCertificate = credential;

export const appRoleAssignment = z.object({ id: z.string(), api: z.string(), permission: z.string() });

export const permissionGrant = z.object({
  id: z.string(),
  api: z.string(),
  scopes: z.array(z.string()),
  person_id: z.string().nullable().describe('Null where an admin consented for everyone.'),
});
