import { z } from 'zod';
import { finding, id, slug, text } from './common.ts';
import { permission } from './permissions.ts';

function isJsonObject(json: string): boolean {
  try {
    return z.looseObject({}).safeParse(JSON.parse(json)).success;
  } catch {
    return false;
  }
}

export const loginQuery = z.object({
  login_hint: text(320).optional(),
  return_to: text(2000).optional().describe('A path on this site to return to after sign-in.'),
  organization: slug
    .optional()
    .describe("Sign in to this organization's tenant. Guest accounts must set this."),
  consent: z.enum(['graph', 'arm', 'key_vault', 'sql']).optional().describe('Ask for consent to this API.'),
  api: z
    .enum(['graph', 'arm', 'key_vault', 'sql'])
    .optional()
    .describe('Sign in for this API, so that Microsoft Entra ID asks for the MFA that the API requires.'),
  claims: text(4000)
    .refine(isJsonObject, 'Expected a JSON object.')
    .optional()
    .describe('A claims challenge.'),
});

export const callbackQuery = z.object({
  state: text(200).default(''),
  admin_consent: text(10).optional(),
  code: text(8000).optional(),
  error: text(200).optional(),
  error_description: text(4000).optional(),
});

export const signInOptions = z
  .object({
    enabled: z.boolean(),
    banner: z.string().nullable(),
    entra: z
      .object({ authority_host: z.string(), tenant_id: id, client_id: id, scope: z.string() })
      .nullable()
      .describe('What a program needs in order to get an Entra token for this API.'),
  })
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
    permissions: z
      .array(permission)
      .describe('The permissions that the caller has in any scope of the organization.'),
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
