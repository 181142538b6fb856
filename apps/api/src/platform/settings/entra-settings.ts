import { slug } from '@keyturn/contracts';
import { z } from 'zod';
import { flag, guid, type SettingsReader } from './reader.ts';

const CALLBACK_PATH = '/api/v1/auth/sso/entra/callback';

export interface EntraSettings {
  tenantId: string;
  /** The slug of the organization that is bound to that tenant. */
  organization: string;
  clientId: string;
  clientSecret: string;
  redirectUri: string;
}

const redirectUri = z
  .url({ protocol: /^https?$/, error: 'must be an https address', abort: true })
  .refine((uri) => new URL(uri).pathname === CALLBACK_PATH, `must have the path ${CALLBACK_PATH}`)
  .refine(
    (uri) => uri.startsWith('https:') || new URL(uri).hostname === 'localhost',
    'must use https anywhere but on localhost',
  );

const organization = z
  .string()
  .refine((value) => slug.safeParse(value).success, 'must be lower-case letters, digits and hyphens');

export function readEntra(reader: SettingsReader): EntraSettings | undefined {
  if (reader.read('ENTRA_ENABLED', flag.default(true)) === false) return undefined;
  return {
    tenantId: reader.read('ENTRA_TENANT_ID', guid),
    organization: reader.read('KEYTURN_ORGANIZATION', organization.default('default')),
    clientId: reader.read('ENTRA_CLIENT_ID', guid),
    clientSecret: reader.read('ENTRA_CLIENT_SECRET', z.string()),
    redirectUri: reader.read('ENTRA_REDIRECT_URI', redirectUri),
  };
}
