import type { Schemas } from '../../api/client.ts';
import { useProject } from '../projects/current-project.ts';
import { useCan } from '../sign-in/me.ts';

export interface SecretPath {
  project: string;
  env: string;
  key: string;
}

export const SECRET = '/api/v1/projects/{project}/environments/{env}/secrets/{key}';

/** The slugs of the current project's environments in which the person holds a permission. */
export function useEnvironmentsWith(permission: Schemas['Permission']): string[] {
  const { id: project_id, environments } = useProject();
  const can = useCan();
  return environments
    .filter(({ id }) => can(permission, { project_id, environment_id: id }))
    .map(({ slug }) => slug);
}
