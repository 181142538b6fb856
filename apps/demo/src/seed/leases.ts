import { randomBytes } from 'node:crypto';
import { engineSettings } from '@keyturn/sandbox';
import pg from 'pg';
import type { SeedStep } from './step.ts';

const ENGINES = '/realms/contoso/engines';

/** Creates a sample table and a non-superuser admin, like the admin of a managed PostgreSQL service. */
async function preparePostgres(url: string): Promise<object> {
  const password = randomBytes(18).toString('hex');
  const client = new pg.Client(url);
  await client.connect();
  try {
    await client.query(`
      DROP ROLE IF EXISTS lease_admin;
      CREATE ROLE lease_admin LOGIN CREATEROLE PASSWORD '${password}';
      GRANT pg_read_all_data, pg_write_all_data TO lease_admin WITH ADMIN OPTION;
      CREATE TABLE IF NOT EXISTS orders AS SELECT 1 AS id, 120 AS total, 'EUR' AS currency`);
  } finally {
    await client.end();
  }
  const { hostname: host, port } = new URL(url);
  return { host, port: Number(port), username: 'lease_admin', password, ssl_mode: 'disable' };
}

export const engines: SeedStep = async (admin, { sandbox, samplePostgresUrl }) => {
  const { azure, mongodb, azure_sql } = engineSettings(sandbox);
  await admin.ensure(ENGINES, 'name', { name: 'azure', type: 'azure', settings: azure });
  await admin.ensure(ENGINES, 'name', { name: 'mongodb', type: 'mongodb', settings: mongodb });
  await admin.ensure(ENGINES, 'name', { name: 'sql', type: 'azure_sql', settings: azure_sql });
  await admin.call('PUT', `${ENGINES}/azure/roles/payments-secrets`, {
    description: "Reads the secrets in the payments team's Key Vaults",
    permission: 'leases:elevated',
    definition: {
      role_definition_id: '4633458b-17de-408a-b874-0445c86b69e6',
      scope: 'resourceGroups/rg-payments-prod',
    },
  });
  const { data } = await admin.call<{ data: { name: string }[] }>('GET', ENGINES);
  if (data.some(({ name }) => name === 'postgres')) return;
  await admin.call('POST', ENGINES, {
    name: 'postgres',
    type: 'postgres',
    settings: await preparePostgres(samplePostgresUrl),
  });
};

/** Requests sample leases without waiting for them, so that they do not delay startup. */
export const leases: SeedStep = async (admin) => {
  const requests = { postgres: { role: 'read', ttl: '8h' }, sql: { role: 'readWrite', ttl: '2h' } };
  for (const [engine, request] of Object.entries(requests))
    await admin.call('POST', `${ENGINES}/${engine}/generate`, { ...request, wait_seconds: 0 });
};
