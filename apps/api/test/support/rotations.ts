import { integrationSettings } from '@keyturn/sandbox';
import { addIntegration, addVaultIntegration, uniqueName } from './fixtures.ts';

/** A source or target that works through a new integration with one of the sandbox's systems. */
export async function sandboxLink(keyturn, project, integrationType, type, options = {}) {
  const integration = await addIntegration(
    keyturn,
    project,
    integrationType,
    integrationSettings(keyturn.sandbox)[integrationType],
  );
  return { type, integration_id: integration.id, options };
}

export async function vaultTarget(keyturn, project, options = { secret_name: uniqueName('secret') }) {
  return { type: 'key_vault', integration_id: (await addVaultIntegration(keyturn, project)).id, options };
}

export const rotationBody = (project, source, more = {}) => ({
  name: uniqueName('rotation'),
  project: project.slug,
  environment: 'prod',
  secret_key: 'KEY',
  source,
  ...more,
});

export const setUpRotation = ({ admin }, ...body) => admin.post('/rotation/configs', rotationBody(...body));

export const createSync = ({ admin }, project, secret_key, target) =>
  admin.post('/syncs', { project: project.slug, environment: 'prod', secret_key, target });
