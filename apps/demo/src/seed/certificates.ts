import type { SeedStep } from './step.ts';

interface Listing {
  data: { id: string; name: string }[];
}

export const paymentsCertificates: SeedStep = async (admin) => {
  const { data: integrations } = await admin.call<Listing>('GET', '/projects/payments/integrations');
  const [production, development] = ['kv-contoso-prod', 'kv-contoso-dev'].map(
    (vault) => integrations.find(({ name }) => name === vault)?.id,
  );

  await admin.ensure(`/integrations/${development}/keys`, 'name', { name: 'receipt-signing' });
  const authority = await admin.ensure('/projects/payments/authorities', 'name', {
    name: 'Payments internal CA',
    integration_id: production,
  });
  if ((await admin.call<Listing>('GET', '/projects/payments/certificates')).data.length > 0) return;

  // Completes the certificate authority if an earlier start was interrupted while creating it.
  await admin.call('POST', `/authorities/${authority.id}/renew`);
  await admin.call('POST', `/authorities/${authority.id}/certificates`, {
    names: ['ledger.prod.contoso.example', 'ledger.payments.svc'],
    export_to: { integration_id: production, secret_name: 'ledger-tls' },
  });
};
