import { randomBytes } from 'node:crypto';
import type { Sandbox } from '@keyturn/sandbox';
import type { SeedStep } from './step.ts';

type SeededApplication = Sandbox['apps']['management'];

export function identityOf({ tenantId, clientId, clientSecret }: SeededApplication): object {
  return { tenant_id: tenantId, client_id: clientId, client_secret: clientSecret };
}

export const paymentsProject: SeedStep = async (admin) => {
  await admin.ensure('/projects', 'slug', {
    slug: 'payments',
    name: 'Payments',
    description: 'Card and invoice payments',
  });
  for (const environment of ['dev', 'staging', 'prod']) {
    const secrets = {
      LEDGER_URL: `https://ledger.${environment}.contoso.example`,
      WEBHOOK_SIGNING_KEY: randomBytes(24).toString('base64url'),
    };
    for (const [key, value] of Object.entries(secrets)) {
      await admin.call('PUT', `/projects/payments/environments/${environment}/secrets/${key}`, { value });
    }
  }
};

export const paymentsRotation: SeedStep = async (admin, { sandbox: { apps, urls } }) => {
  const entra = await admin.ensure('/projects/payments/integrations', 'name', {
    type: 'entra',
    name: 'Contoso Entra ID',
    settings: identityOf(apps.management),
  });
  const vault = await admin.ensure('/projects/payments/integrations', 'name', {
    type: 'key_vault',
    name: 'kv-contoso-prod',
    settings: { vault_url: urls.vaults['kv-contoso-prod'], ...identityOf(apps.vaultWriter) },
  });
  await admin.call('PUT', '/projects/payments/environments/prod/secrets/AZURE_CLIENT_SECRET', {
    value: apps.paymentsApi.clientSecret,
  });
  await admin.ensure('/rotation/configs', 'name', {
    name: 'payments-api',
    project: 'payments',
    environment: 'prod',
    secret_key: 'AZURE_CLIENT_SECRET',
    source: {
      type: 'entra_client_secret',
      integration_id: entra.id,
      options: { application_id: apps.paymentsApi.objectId, take_over: [apps.paymentsApi.keyId] },
    },
    targets: [
      {
        type: 'key_vault',
        integration_id: vault.id,
        options: { secret_name: 'payments-api-client-secret', expires_in_days: 90 },
      },
    ],
  });
};
