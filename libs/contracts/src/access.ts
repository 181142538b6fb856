import { z } from 'zod';
import { displayName, finding, id, pageQuery, slug, text, timestamp, timestampInput } from './common.ts';
import { apiToken, federation, inScope, newScope } from './credentials.ts';
import { permission } from './permissions.ts';

export const role = z
  .object({
    name: z.string(),
    description: z.string(),
    permissions: z.array(permission),
    built_in: z.boolean(),
  })
  .meta({ id: 'Role' });

export const roleParams = z.object({ role: slug });

export const roleDefinition = z.strictObject({
  description: text(200).default(''),
  permissions: z
    .array(permission)
    .min(1)
    .transform((permissions) => [...new Set(permissions)]),
});

export const newRole = roleDefinition.extend({ name: slug });

export const permissionInfo = z.object({ name: permission, description: z.string() });

export const newAssignment = z.strictObject({
  principal_id: id,
  role: slug,
  ...newScope,
  expires_at: timestampInput.refine((time) => time > new Date(), 'Is in the past.').optional(),
});

export const heldRole = z
  .object({
    id: id.describe('The id of the role assignment or the role mapping.'),
    role: z.string(),
    ...inScope,
    expires_at: timestamp.nullable(),
    source: z.enum(['assignment', 'mapping']),
  })
  .meta({ id: 'HeldRole' });

export const newMapping = z.strictObject({
  kind: z.enum(['app_role', 'group']),
  value: text(256).trim().toLowerCase().min(1).describe("An app role's value, or a group's object id."),
  label: text(256).trim().default('').describe("A display label, such as the group's name."),
  role: slug,
  ...newScope,
});

export const mapping = z
  .object({
    id,
    kind: z.enum(['app_role', 'group', 'object_id']),
    value: z.string(),
    label: z.string(),
    role: z.string(),
    ...inScope,
    from_settings: z.boolean(),
    findings: z.array(finding),
  })
  .meta({ id: 'Mapping' });

export const groupQuery = z.object({ search: text(100).trim().default('') });

export const group = z.object({ id, name: z.string() });

const principalKind = z.enum(['person', 'machine']);

export const principalQuery = pageQuery.extend({
  kind: principalKind.optional(),
  search: text(100).trim().optional(),
});

export const principal = z
  .object({
    id,
    kind: principalKind,
    name: z.string(),
    email: z.string().nullable(),
    object_id: id
      .nullable()
      .describe(
        'The object id in Microsoft Entra ID. Null for a machine identity that was created in Keyturn.',
      ),
    confirmed_at: timestamp.nullable().describe('When Microsoft Entra ID last confirmed the account.'),
    refusal: finding.nullable().describe('Why Microsoft Entra ID no longer confirms the account.'),
    roles: z.array(heldRole),
  })
  .meta({ id: 'Principal' });

export const seenClaims = z.object({
  roles: z.array(z.string()),
  groups: z.array(z.string()),
  groups_from: z
    .enum(['token', 'graph', 'nowhere'])
    .describe(
      'Where the groups were read from. `graph` means that there were too many for the token (overage).',
    ),
});

export type SeenClaims = z.output<typeof seenClaims>;

export const accessExplanation = principal
  .extend({
    claims: seenClaims.nullable(),
    mappings: z.array(mapping.extend({ matched: z.boolean() })),
    tokens: z.array(apiToken),
    federations: z.array(federation),
    findings: z.array(finding),
  })
  .meta({ id: 'AccessExplanation' });

export const newMachine = z.strictObject({ name: displayName });
