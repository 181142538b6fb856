import { z } from 'zod';
import type { DefaultRole } from '../leasing/engine.ts';

const json = z.record(z.string(), z.unknown());

/** A JSON Schema of an object, as the fields of a form. */
const formShape = z
  .object({ properties: z.record(z.string(), json).default({}), required: z.array(z.string()).default([]) })
  .transform(({ properties, required }, context) => {
    try {
      const fields = Object.entries(properties).map(([name, property]): [string, z.ZodType] => {
        const { format, title = name, description, writeOnly = format === 'password' } = property;
        const schema = z.fromJSONSchema(property);
        const hints = {
          title: String(title),
          description: description as string | undefined,
          ...(writeOnly === true && { writeOnly }),
        };
        return [name, (required.includes(name) ? schema : schema.optional()).meta(hints)];
      });
      return Object.fromEntries(fields);
    } catch {
      context.addIssue({ code: 'custom', message: 'Is not a JSON Schema.' });
      return z.NEVER;
    }
  });

const defaultRole = z.object({
  name: z.string().regex(/^[A-Za-z][\w-]{0,62}$/),
  description: z.string().max(200).default(''),
  // If the plugin does not specify a role's permission, the most restrictive one applies.
  permission: z.enum(['leases:create', 'leases:elevated', 'leases:privileged']).default('leases:privileged'),
  definition: json.default({}),
}) satisfies z.ZodType<DefaultRole>;

/** A plugin's response to `describe`. */
export const description = z.object({
  name: z.string().min(1).max(100),
  version: z.string().max(50),
  description: z.string().max(300).default('An external engine.'),
  capabilities: z.array(z.string()),
  config_schema: formShape,
  role_schema: formShape.optional(),
  default_roles: z.array(defaultRole).max(50),
});
