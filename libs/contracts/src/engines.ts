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
  .describe('What someone needs to lease it.');

export const engineRole = z
  .object({ name: z.string(), description: z.string(), permission: leasePermission, definition: formValues })
  .meta({ id: 'EngineRole' });

export const engineRoleDefinition = z.strictObject({
  description: text(200).default(''),
  permission: leasePermission.default('leases:privileged'),
  definition: formValues.describe("Must meet the role_schema of the engine's type."),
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
    settings: formValues.describe('Without the write-only fields.'),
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

const maxConnections = z.int().min(1).max(10_000).describe('How many leases may be live at once.');

export const engineDraft = z.strictObject({
  type: text(100),
  settings: formValues.describe('Must meet the config_schema that GET /engine-types gives.'),
});

export const newEngine = engineDraft.extend({
  name: slug,
  default_ttl: duration.optional().describe('1h, or max_ttl if that is less.'),
  max_ttl: duration.prefault('24h'),
  max_connections: maxConnections.default(50),
});

export const engineChanges = z.strictObject({
  settings: formValues
    .optional()
    .describe(
      'Only what changes; null removes a field. After a change to a visible field, give the credentials again.',
    ),
  default_ttl: duration.optional(),
  max_ttl: duration.optional(),
  max_connections: maxConnections.optional(),
});

export const sweepResult = z.object({
  leftovers: z.array(z.string()).describe('Left by leases that have ended. They are being removed.'),
  unknown: z
    .array(z.string())
    .describe("Named like a lease, but not in this organization's records. They are left alone."),
});
