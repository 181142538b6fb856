import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Below the ranges from which tests and the sandbox pick ports. */
export const DEMO_PORT = 11_400;

export const cliEnvironment = (folder) => ({ HOME: join(folder, 'home'), KEYTURN_CREDENTIAL_STORE: 'file' });

export function keysIn(folder) {
  const keys = Object.entries(JSON.parse(readFileSync(join(folder, 'keys.json'), 'utf8')));
  return {
    ...Object.fromEntries(keys.map(([name, key]) => [`KEYTURN_${name}`, key])),
    ENTRA_ENABLED: 'false',
  };
}

/** What a user has stored, as the API shows it, without what changes as time passes. */
export async function readEverything(get) {
  const list = async (path, ...fields) =>
    (await get(path)).data.map((item) => Object.fromEntries(fields.map((name) => [name, item[name]])));
  const contents = {
    rotations: await list('/rotation/configs', 'id', 'name', 'source', 'schedule', 'overlap_seconds'),
    syncs: await list('/syncs', 'id', 'secret_key', 'type', 'options'),
    engines: await list('/realms/contoso/engines', 'name', 'type', 'settings', 'roles'),
    leases: await list('/leases?status=all', 'id', 'role'),
    principals: await list('/access/principals', 'id', 'kind'),
    projects: {},
  };
  for (const { slug, environments } of (await get('/projects')).data) {
    const project = {
      integrations: await list(`/projects/${slug}/integrations`, 'id', 'name', 'settings'),
      authorities: await list(`/projects/${slug}/authorities`, 'id', 'name'),
      secrets: {},
    };
    contents.projects[slug] = project;
    for (const environment of environments) {
      const path = `/projects/${slug}/environments/${environment.slug}/secrets`;
      for (const { key } of (await get(path)).data) {
        const { value, version } = await get(`${path}/${key}`);
        project.secrets[`${environment.slug}/${key}`] = { value, version };
      }
    }
  }
  return contents;
}
