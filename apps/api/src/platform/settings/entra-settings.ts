import { existsSync } from 'node:fs';
import { slug } from '@keyturn/contracts';
import { z } from 'zod';
import { flag, guid, oneOf, type SettingsReader } from './reader.ts';

const CALLBACK_PATH = '/api/v1/auth/sso/entra/callback';

/** How the sign-in app authenticates. */
type SignInProof =
  { secret: string } | { certificatePath: string; password: string | undefined } | { tokenFile: string };

export interface EntraSettings {
  tenantId: string;
  /** The slug of the organization that is bound to that tenant. */
  organization: string;
  clientId: string;
  proof: SignInProof;
  redirectUri: string;
  /** The Application ID URI, which is the audience of v1 access tokens. */
  apiUri: string;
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

function readProof(reader: SettingsReader): SignInProof {
  const likely = reader.has('ENTRA_CERTIFICATE_PATH') ? 'certificate' : 'client_secret';
  const method = reader.read(
    'ENTRA_AUTH_METHOD',
    oneOf('client_secret', 'certificate', 'workload_identity').default(likely),
  );
  if (method === 'workload_identity')
    return { tokenFile: reader.read('AZURE_FEDERATED_TOKEN_FILE', z.string()) };
  if (method !== 'certificate') return { secret: reader.read('ENTRA_CLIENT_SECRET', z.string()) };
  return {
    certificatePath: reader.read(
      'ENTRA_CERTIFICATE_PATH',
      z.string().refine(existsSync, 'refers to a file that does not exist'),
    ),
    password: reader.read('ENTRA_CERTIFICATE_PASSWORD', z.string().optional()),
  };
}

export function readEntra(reader: SettingsReader): EntraSettings | undefined {
  if (reader.read('ENTRA_ENABLED', flag.default(true)) === false) return undefined;
  const tenantId = reader.read('ENTRA_TENANT_ID', guid);
  const clientId = reader.read('ENTRA_CLIENT_ID', guid);
  return {
    tenantId,
    organization: reader.read('KEYTURN_ORGANIZATION', organization.default('default')),
    clientId,
    proof: readProof(reader),
    apiUri: reader.read('ENTRA_API_URI', z.string().default(`api://${clientId}`)),
    redirectUri: reader.read('ENTRA_REDIRECT_URI', redirectUri),
  };
}
