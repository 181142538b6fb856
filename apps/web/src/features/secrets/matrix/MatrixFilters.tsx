import { Chip, Group, SegmentedControl } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../../api/client.ts';
import { oneOfParam } from '../../../app/search-params.ts';
import { useProject } from '../../projects/current-project.ts';
import { type SecretsSearch, VIEWS } from '../search.ts';

interface Props {
  environments: string[];
  shown: string[];
  show: SecretsSearch['show'];
  onChange: (change: SecretsSearch) => void;
}

export function MatrixFilters({ environments, shown, show, onChange }: Props): ReactNode {
  const { slug: project } = useProject();
  const counts = api.useQuery('get', '/api/v1/projects/{project}/compare/summary', {
    params: { path: { project }, query: { environments: shown.join() } },
  }).data;
  const counted = (label: string, count: number | undefined): string =>
    count ? `${label} ${count.toLocaleString('en')}` : label;

  return (
    <Group justify="space-between" gap="xs">
      <SegmentedControl
        aria-label="Show"
        size="xs"
        maw="100%"
        style={{ overflowX: 'auto' }}
        value={show ?? 'all'}
        onChange={(view) => onChange({ show: oneOfParam(view, VIEWS) })}
        data={[
          { value: 'all', label: 'All' },
          { value: 'missing', label: counted('Missing', counts?.missing) },
          { value: 'different', label: counted('Different', counts?.different) },
          { value: 'same', label: counted('Same', counts?.same) },
          { value: 'expiring', label: 'Expiring' },
        ]}
      />
      {environments.length > 1 && (
        <Chip.Group
          multiple
          value={shown}
          onChange={(slugs) =>
            onChange({ environments: slugs.length < environments.length ? slugs.join() : undefined })
          }
        >
          <Group component="fieldset" aria-label="Environments to compare" gap={6} bd={0} p={0} m={0}>
            {environments.map((slug) => (
              <Chip key={slug} value={slug} size="xs" variant="light">
                {slug}
              </Chip>
            ))}
          </Group>
        </Chip.Group>
      )}
    </Group>
  );
}
