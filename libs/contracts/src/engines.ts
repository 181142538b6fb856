import { z } from 'zod';
import { finding, id, slug, text, timestamp } from './common.ts';
import { duration, durationText } from './durations.ts';
import { connectionCheck, formValues, requirement } from './integrations.ts';

export const roleName = z
  .string()
  .regex(
    /^[A-Za-z][\w-]{0,62}$/,
    'Use up to 63 letters, digits, hyphens and underscores, and start with a letter.',
  );

export const realmParams = z.object({ org: z.string() });
export const engineParams = realmParams.extend({ engine: text(100) });
export const engineRoleParams = engineParams.extend({ role: roleName });

const leasePermission = z
  .enum(['leases:create', 'leases:elevated', 'leases:privileged'])
  .describe('The permission that is required to lease this role.');

export const engineRole = z
  .object({ name: z.string(), description: z.string(), permission: leasePermission, definition: formValues })
  .meta({ id: 'EngineRole' });

export const engineRoleDefinition = z.strictObject({
  description: text(200).default(''),
  permission: leasePermission.default('leases:privileged'),
  definition: formValues.describe("Must match the role_schema of the lease engine's type."),
});

export const engineType = z
  .object({
    type: z.string(),
    title: z.string(),
    description: z.string(),
    config_schema: formValues.describe("JSON Schema of an engine's settings."),
    role_schema: formValues.describe("JSON Schema of a role's definition."),
    default_roles: z.array(engineRole),
    requirements: z.array(requirement),
    capabilities: z.array(z.string()),
  })
  .meta({ id: 'EngineType' });

export const engineTypes = z.object({
  data: z.array(engineType),
  next_cursor: z.null(),
  unavailable: z.array(finding).describe('Why a registered plugin is not in the list.'),
});

export const engine = z
  .object({
    id,
    name: z.string(),
    type: z.string(),
    settings: formValues.describe('The settings, without the write-only fields.'),
    default_ttl: durationText,
    max_ttl: durationText,
    max_connections: z.int(),
    live_leases: z.int(),
    roles: z.array(engineRole),
    last_check: connectionCheck.nullable(),
    created_at: timestamp,
  })
  .meta({ id: 'Engine' });

export const engineDescription = engineType.extend(engine.shape).meta({ id: 'EngineDescription' });

const maxConnections = z
  .int()
  .min(1)
  .max(10_000)
  .describe('The maximum number of leases that are issuing or active at the same time.');

export const engineDraft = z.strictObject({
  type: text(100),
  settings: formValues.describe('Must match the config_schema that GET /engine-types returns.'),
});

export const newEngine = engineDraft.extend({
  name: slug,
  default_ttl: duration
    .optional()
    .describe('The default TTL. Defaults to 1h, or to max_ttl if that is shorter.'),
  max_ttl: duration.prefault('24h'),
  max_connections: maxConnections.default(50),
});

export const engineChanges = z.strictObject({
  settings: formValues
    .optional()
    .describe(
      'Send only the fields that change; null removes a field. If a non-secret field changes, send the credentials again.',
    ),
  default_ttl: duration.optional(),
  max_ttl: duration.optional(),
  max_connections: maxConnections.optional(),
});

export const sweepResult = z.object({
  leftovers: z.array(z.string()).describe('Objects that ended leases left behind. Keyturn is removing them.'),
  unknown: z
    .array(z.string())
    .describe(
      "Objects that are named like a lease but are not in this organization's records. Keyturn does not change them.",
    ),
});
