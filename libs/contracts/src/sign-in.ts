import { z } from 'zod';
import { finding, id, slug, text } from './common.ts';
import { permission } from './permissions.ts';

export const loginQuery = z.object({
  login_hint: text(320).optional(),
  return_to: text(2000).optional().describe('A path on this site to come back to.'),
  organization: slug.optional().describe("Sign in to this organization's tenant, as a guest must."),
});

export const callbackQuery = z.object({
  state: text(200),
  code: text(8000).optional(),
  error: text(200).optional(),
  error_description: text(4000).optional(),
});

export const signInOptions = z
  .object({ enabled: z.boolean(), banner: z.string().nullable() })
  .meta({ id: 'SignInOptions' });

export const me = z
  .object({
    user: z.object({
      id,
      kind: z.enum(['person', 'machine']),
      name: z.string(),
      email: z.string().nullable(),
      object_id: z.string().nullable(),
    }),
    organization: z.object({ id, slug, name: z.string(), tenant_id: id }),
    roles: z.array(z.string()),
    permissions: z.array(permission).describe('Held anywhere in the organization.'),
    grants: z.array(
      z.object({
        role: z.string(),
        permissions: z.array(permission),
        project_id: id.nullable(),
        environment_id: id.nullable(),
      }),
    ),
    installation_operator: z.boolean(),
    findings: z.array(finding),
  })
  .meta({ id: 'Me' });
