import { Select, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { useProjects } from '../projects/queries.ts';
import { useCan } from '../sign-in/me.ts';

export interface Scope {
  project?: string;
  environment?: string;
}

export function describeScope({
  project,
  environment,
}: {
  project: string | null;
  environment: string | null;
}): string {
  return project ? [project, environment].filter(Boolean).join(' / ') : 'Whole organization';
}

/** Returns a function that checks whether the user can change role assignments in a scope. */
export function useMayAssign(): (scope: { project?: string | null; environment?: string | null }) => boolean {
  const can = useCan();
  const projects = useProjects();
  return (scope) => {
    const project = projects.find(({ slug }) => slug === scope.project);
    const environment = project?.environments.find(({ slug }) => slug === scope.environment);
    return can('access:write', { project_id: project?.id, environment_id: environment?.id });
  };
}

export function ScopeFields({
  value,
  onChange,
  offers = () => true,
}: {
  offers?: (scope: Scope) => boolean;
  value: Scope;
  onChange: (scope: Scope) => void;
}): ReactNode {
  const projects = useProjects().filter(
    ({ slug: project, environments }) =>
      offers({ project }) || environments.some(({ slug }) => offers({ project, environment: slug })),
  );
  const environments = projects.find(({ slug }) => slug === value.project)?.environments ?? [];
  return (
    <SimpleGrid cols={2}>
      <Select
        label="Project"
        placeholder={offers({}) ? 'All' : 'Choose one'}
        required={!offers({})}
        searchable
        clearable
        data={projects.map(({ slug }) => slug)}
        value={value.project ?? null}
        onChange={(project) => onChange({ project: project ?? undefined })}
      />
      <Select
        label="Environment"
        placeholder="All"
        clearable
        disabled={!value.project}
        data={environments.map(({ slug }) => slug).filter((environment) => offers({ ...value, environment }))}
        value={value.environment ?? null}
        onChange={(environment) => onChange({ ...value, environment: environment ?? undefined })}
      />
    </SimpleGrid>
  );
}
