import { Group, Stack, Text } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import type { ComponentProps, ReactNode } from 'react';
import { useTextParam } from '../app/url-state.ts';
import { DataTable } from './DataTable.tsx';
import { EmptyState } from './EmptyState.tsx';
import { SearchInput } from './SearchInput.tsx';

const SHOWN = 200;

type Props<Row> = ComponentProps<typeof DataTable<Row>> & {
  textOf: (row: Row) => string;
  action?: ReactNode;
};

/** For a list that an external system returns without paging, and that can have thousands of rows. */
export function SearchableTable<Row>({ rows, textOf, action, empty, ...table }: Props<Row>): ReactNode {
  const [search] = useTextParam('search');
  const matching = rows.filter((row) => textOf(row).toLowerCase().includes(search.trim().toLowerCase()));
  return (
    <Stack gap="sm">
      <Group justify="space-between">
        <SearchInput label={`Search ${table.label.toLowerCase()}`} />
        {action}
      </Group>
      <DataTable
        {...table}
        rows={matching.slice(0, SHOWN)}
        empty={search ? <EmptyState icon={IconSearch} title="Nothing matches" /> : empty}
      />
      {matching.length > SHOWN && (
        <Text size="sm" c="dimmed">
          These are the first {SHOWN} of {matching.length}. Search to narrow them down.
        </Text>
      )}
    </Stack>
  );
}
