import { randomBytes } from 'node:crypto';
import { addApplication, addPassword, addServicePrincipal, IDS } from '@keyturn/sandbox';
import { expect, vi } from 'vitest';
import { identityOf } from '../../../../testing/sandbox.ts';

export const uniqueName = (prefix) => `${prefix}-${randomBytes(4).toString('hex')}`;

export const createProject = (keyturn, client = keyturn.admin) =>
  client.post('/projects', { slug: uniqueName('project') });

export const environmentPath = (project, environment = 'prod') =>
  `/projects/${project.slug}/environments/${environment}`;

export const secretPath = (project, key, environment) =>
  `${environmentPath(project, environment)}/secrets/${key}`;

export function addIntegration({ admin }, project, type, settings) {
  return admin.post(`/projects/${project.slug}/integrations`, { type, name: uniqueName(type), settings });
}

export function addEntraIntegration(keyturn, project, changes = {}) {
  return addIntegration(keyturn, project, 'entra', {
    ...identityOf(keyturn.sandbox.apps.management),
    ...changes,
  });
}

export function addVaultIntegration(keyturn, project, changes = {}) {
  const { apps, urls } = keyturn.sandbox;
  const settings = { vault_url: urls.vaults['kv-contoso-prod'], ...identityOf(apps.vaultWriter), ...changes };
  return addIntegration(keyturn, project, 'key_vault', settings);
}

/** A new app registration in contoso's tenant, with one secret. */
export function registerApplication({ sandbox: { world } }, granted = {}) {
  const application = addApplication(world, { tenantId: IDS.contoso, displayName: uniqueName('app') });
  const principal = addServicePrincipal(world, application, granted);
  const { credential, secretText } = addPassword(application);
  return {
    application,
    principal,
    tenantId: IDS.contoso,
    clientId: application.appId,
    keyId: credential.keyId,
    clientSecret: secretText,
  };
}

/** A rotation of a new application's secret into a new project and the production vault. */
export async function createRotation(keyturn, changes = {}, vaultChanges = {}) {
  const project = await createProject(keyturn);
  const app = registerApplication(keyturn);
  const entra = await addEntraIntegration(keyturn, project);
  const vault = await addVaultIntegration(keyturn, project, vaultChanges);
  const secretName = uniqueName('secret');
  const body = {
    name: uniqueName('rotation'),
    project: project.slug,
    environment: 'prod',
    secret_key: 'CLIENT_SECRET',
    source: {
      type: 'entra_client_secret',
      integration_id: entra.id,
      options: { application_id: app.application.id, take_over: [app.keyId] },
    },
    targets: [{ type: 'key_vault', integration_id: vault.id, options: { secret_name: secretName } }],
    ...changes,
  };
  const config = await keyturn.admin.post('/rotation/configs', body);
  return { project, app, entra, vault, secretName, config, body };
}

async function runOnce({ admin }, id, condition) {
  const read = () => admin.get(`/rotation/executions/${id}`);
  await vi.waitFor(async () => expect(await read()).toMatchObject(condition), { timeout: 30_000 });
  return read();
}

/** Posts to one of the routes that answer with a run, and gives that run once it has completed or failed. */
export async function control(keyturn, path, body) {
  const { execution_id } = await keyturn.admin.post(`/rotation/${path}`, body);
  return runOnce(keyturn, execution_id, { status: expect.stringMatching(/completed|failed/) });
}

export const retiredRun = (keyturn, { id }) => runOnce(keyturn, id, { retirement: { status: 'completed' } });

export const failedStep = ({ steps }) => steps.find(({ status }) => status === 'failed');

export const rotate = (keyturn, { id }) => control(keyturn, `configs/${id}/trigger`);
