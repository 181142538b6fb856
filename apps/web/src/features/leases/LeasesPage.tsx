import { Group, SegmentedControl, Select } from '@mantine/core';
import { useNavigate, useSearch } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { LeaseButton } from './LeaseForm.tsx';
import { LeasesHeader } from './LeasesHeader.tsx';
import { LeaseTable } from './LeaseTable.tsx';
import { useEngines } from './queries.ts';
import type { LeaseSearch } from './routes.ts';

const VIEWS = [
  { value: 'open', label: 'Open' },
  { value: 'stuck', label: 'Stuck' },
  { value: 'all', label: 'All' },
];

export function LeasesPage(): ReactNode {
  const { status, engine } = useSearch({ from: '/leases' });
  const navigate = useNavigate({ from: '/leases' });
  const engines = useEngines().data?.data ?? [];
  const remember = (change: LeaseSearch): void =>
    void navigate({ search: (current) => ({ ...current, ...change }), replace: true });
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
          onChange={(view) => remember({ status: view === 'open' ? undefined : (view as typeof status) })}
        />
        <Select
          aria-label="Filter by engine"
          placeholder="All engines"
          clearable
          clearButtonProps={{ 'aria-label': 'Show all engines' }}
          data={engines.map(({ name }) => name)}
          value={engine ?? null}
          onChange={(name) => remember({ engine: name ?? undefined })}
          w={170}
        />
      </Group>
      <LeaseTable {...{ status, engine }} />
    </>
  );
}
