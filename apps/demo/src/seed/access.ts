import { IDS } from '@keyturn/sandbox';
import { Session } from './session.ts';
import type { SeedStep } from './step.ts';

export const secondTenant: SeedStep = async (admin) => {
  await admin.ensure('/installation/organizations', 'slug', {
    slug: 'fabrikam',
    name: 'Fabrikam',
    tenant_id: IDS.fabrikam,
  });
  await admin.call('PATCH', '/installation/organizations/contoso', { name: 'Contoso' });
};

export const peopleAndRoles: SeedStep = async (admin, { origin }) => {
  const group = {
    kind: 'group',
    value: IDS.platformOperators,
    label: 'platform-operators',
    role: 'operator',
  };
  await admin.ensure('/access/mappings', 'value', group);
  await admin.ensure('/access/roles', 'name', {
    name: 'consumer',
    description: 'Read-only access to secret values, for workloads',
    permissions: ['secrets:list', 'secrets:read'],
  });
  for (const name of ['operator', 'viewer', 'overage', 'nobody']) {
    await (await Session.signIn(origin, `${name}@contoso.example`)).call('POST', '/auth/logout');
  }
};

export const workloadMachine: SeedStep = async (admin, { sandbox }) => {
  const { data } = await admin.call<{ data: { id: string }[] }>(
    'GET',
    '/access/principals?search=payments-workload',
  );
  for (const unfinished of data) await admin.call('DELETE', `/access/principals/${unfinished.id}`);

  const { id } = await admin.call<{ id: string }>('POST', '/access/machines', { name: 'payments-workload' });
  await admin.call('POST', '/access/assignments', {
    principal_id: id,
    role: 'consumer',
    project: 'payments',
    environment: 'prod',
  });
  await admin.call('POST', `/access/machines/${id}/federations`, {
    issuer: sandbox.cluster.url,
    audience: 'keyturn',
    subject: 'system:serviceaccount:payments:payments-api',
  });
};
