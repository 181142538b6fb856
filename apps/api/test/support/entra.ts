import { X509Certificate } from 'node:crypto';
import { keyCredentialOf } from '@keyturn/sandbox';
import { newCertificate } from '../../../../testing/certificates.ts';
import { identityOf } from '../../../../testing/sandbox.ts';
import { addEntraIntegration, createProject, registerApplication } from './fixtures.ts';
import { rotationBody } from './rotations.ts';

/** A new application, and the request that puts its secret or its certificate under rotation. */
export async function planEntraRotation(keyturn, type, { options, manager, ...more } = {}) {
  const project = await createProject(keyturn);
  const app = registerApplication(keyturn);
  const entra = await addEntraIntegration(keyturn, project, manager && identityOf(manager));
  const certificate =
    type === 'entra_certificate' && keyCredentialOf(new X509Certificate(newCertificate().cert).raw);
  if (certificate) app.application.keyCredentials.push(certificate);
  const take_over = [certificate ? certificate.keyId : app.keyId];
  const source = {
    type,
    integration_id: entra.id,
    options: { application_id: app.application.id, take_over, ...options },
  };
  return { ...app, project, entra, oldKeyId: take_over[0], body: rotationBody(project, source, more) };
}

export async function entraRotation(keyturn, type, changes) {
  const planned = await planEntraRotation(keyturn, type, changes);
  const config = await keyturn.admin.post('/rotation/configs', planned.body);
  const path = `/rotation/configs/${config.id}`;
  return {
    ...planned,
    config,
    path,
    dryRun: () => keyturn.admin.post(`${path}/dry-run`),
    currentKeyId: async () =>
      (await keyturn.admin.get(path)).credentials.find(({ current }) => current).external_ids[0],
  };
}

export const keyIdsOf = (credentials) => credentials.map(({ keyId }) => keyId);
