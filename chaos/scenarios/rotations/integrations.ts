import { integrationSettings } from '@keyturn/sandbox';
import { querySql } from '../../../testing/sql.ts';

export const PROJECT = 'rotations';

export const identityOf = ({ tenantId, clientId, clientSecret }) => ({
  tenant_id: tenantId,
  client_id: clientId,
  client_secret: clientSecret,
});

export async function addIntegration(stage, type, settings, name = type, project = PROJECT) {
  return (await stage.api('POST', `/projects/${project}/integrations`, { type, name, settings })).id;
}

/** A project with one integration of every type. Gives their ids by type. */
export async function createIntegrations(stage, project = PROJECT) {
  const { sandbox, postgres, postgresProxy } = stage;
  if (project === PROJECT)
    await querySql(postgres.url, "CREATE ROLE rotator LOGIN CREATEROLE PASSWORD 'rotator'");
  const settings = {
    ...integrationSettings(sandbox),
    entra: identityOf(sandbox.apps.management),
    key_vault: { vault_url: sandbox.urls.vaults['kv-contoso-prod'], ...identityOf(sandbox.apps.vaultWriter) },
    postgres: {
      host: '127.0.0.1',
      port: postgresProxy.port,
      username: 'rotator',
      password: 'rotator',
      ssl_mode: 'disable',
    },
  };
  await stage.api('POST', '/projects', { slug: project });
  const ids = {};
  for (const [type, values] of Object.entries(settings))
    ids[type] = await addIntegration(stage, type, values, type, project);
  return ids;
}
