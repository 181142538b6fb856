import { Group, SegmentedControl, Select } from '@mantine/core';
import { useSearch } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { useUpdateSearch } from '../../app/url-state.ts';
import { LeaseButton } from './LeaseForm.tsx';
import { LeasesHeader } from './LeasesHeader.tsx';
import { LeaseTable } from './LeaseTable.tsx';
import { useEngines } from './queries.ts';

const VIEWS = [
  { value: 'open', label: 'Open' },
  { value: 'stuck', label: 'Stuck' },
  { value: 'all', label: 'All' },
];

export function LeasesPage(): ReactNode {
  const { status, engine } = useSearch({ from: '/leases' });
  const engines = useEngines().data?.data ?? [];
  const updateSearch = useUpdateSearch();
  return (
    <>
      <LeasesHeader>
        <LeaseButton engines={engines} />
      </LeasesHeader>
      <Group mb="sm">
        <SegmentedControl
          aria-label="Show"
          data={VIEWS}
          value={status ?? 'open'}
          onChange={(view) => updateSearch({ status: view === 'open' ? undefined : view })}
        />
        <Select
          aria-label="Filter by engine"
          placeholder="All engines"
          clearable
          clearButtonProps={{ 'aria-label': 'Show all engines' }}
          data={engines.map(({ name }) => name)}
          value={engine ?? null}
          onChange={(name) => updateSearch({ engine: name ?? undefined })}
          w={170}
        />
      </Group>
      <LeaseTable {...{ status, engine }} />
    </>
  );
}
