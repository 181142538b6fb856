import { z } from 'zod';
import { identityFields, requireWhatTheMethodNeeds } from '../azure/identity.ts';
import { field, secretField } from '../fields.ts';

const ENTRA_METHODS = ['client_secret', 'certificate', 'managed_identity'] as const;

const withToken = { 'x-when': { auth_method: 'token' } };
const withAddress = { 'x-when': { auth_method: ['token', ...ENTRA_METHODS] } };

const { auth_method: _, tenant_id, ...applicationFields } = identityFields;

export const clusterSettingsSchema = z
  .strictObject({
    auth_method: field(z.enum(['token', 'service_account', ...ENTRA_METHODS]).default('token'), {
      title: 'Authentication method',
      description:
        "For AKS, use Entra ID: a client secret, a certificate or the managed identity. A token works for any cluster, and Keyturn's service account for the cluster that Keyturn runs in.",
    }),
    namespace: field(
      z.string().regex(/^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/, "Expected a namespace's name."),
      { title: 'Namespace' },
    ),
    server_url: field(z.url({ protocol: /^https$/, error: 'Expected an https URL.' }).optional(), {
      title: 'API server',
      ...withAddress,
    }),
    ca_certificate: field(z.string().max(65_536).optional(), {
      title: "The cluster's CA",
      description: 'As PEM, or the certificate-authority-data of a kubeconfig.',
      ...withAddress,
    }),
    token: secretField(
      z
        .string()
        .trim()
        .regex(/^[!-~]{1,16384}$/, 'Expected a token.')
        .optional(),
      {
        title: 'Token',
        description:
          'Use one from a service-account-token Secret. On AKS, kubectl create token gives at most one day.',
        ...withToken,
      },
    ),
    tenant_id: field(tenant_id.optional(), {
      title: 'Tenant id',
      'x-discover': 'tenant',
      'x-when': { auth_method: [...ENTRA_METHODS] },
    }),
    ...applicationFields,
  })
  .superRefine((settings, context) => {
    const { auth_method } = settings;
    if (auth_method === 'service_account') return;
    for (const name of ['server_url', auth_method === 'token' ? 'token' : 'tenant_id'] as const) {
      if (!settings[name])
        context.addIssue({ code: 'custom', path: [name], message: `Is required with ${auth_method}.` });
    }
    if (auth_method !== 'token')
      requireWhatTheMethodNeeds({ ...settings, auth_method, tenant_id: '' }, context);
  });

export type ClusterSettings = z.output<typeof clusterSettingsSchema>;

export const usesEntra = ({ auth_method }: Partial<ClusterSettings>): boolean =>
  ENTRA_METHODS.some((method) => method === auth_method);
