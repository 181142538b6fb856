import { Select, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client.ts';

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

export function ScopeFields({
  value,
  onChange,
}: {
  value: Scope;
  onChange: (scope: Scope) => void;
}): ReactNode {
  const projects =
    api.useQuery('get', '/api/v1/projects', { params: { query: { limit: 1000 } } }).data?.data ?? [];
  const environments = projects.find(({ slug }) => slug === value.project)?.environments ?? [];
  return (
    <SimpleGrid cols={2}>
      <Select
        label="Project"
        placeholder="All"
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
        data={environments.map(({ slug }) => slug)}
        value={value.environment ?? null}
        onChange={(environment) => onChange({ ...value, environment: environment ?? undefined })}
      />
    </SimpleGrid>
  );
}
