import { Group, Stack, Text } from '@mantine/core';
import { type ComponentProps, type ReactNode, useState } from 'react';
import { DataTable } from './DataTable.tsx';
import { SearchInput } from './SearchInput.tsx';

const SHOWN = 200;

type Props<Row> = ComponentProps<typeof DataTable<Row>> & {
  textOf: (row: Row) => string;
  action?: ReactNode;
};

/** For a list that an outside system gives whole, and that may run to thousands. */
export function SearchableTable<Row>({ rows, textOf, action, empty, ...table }: Props<Row>): ReactNode {
  const [search, setSearch] = useState('');
  const matching = rows.filter((row) => textOf(row).toLowerCase().includes(search.trim().toLowerCase()));
  return (
    <Stack gap="sm">
      <Group justify="space-between">
        <SearchInput label={`Search ${table.label.toLowerCase()}`} value={search} onChange={setSearch} />
        {action}
      </Group>
      <DataTable
        {...table}
        rows={matching.slice(0, SHOWN)}
        empty={search ? <Text size="sm">Nothing matches.</Text> : empty}
      />
      {matching.length > SHOWN && (
        <Text size="sm" c="dimmed">
          These are the first {SHOWN} of {matching.length}. Search to narrow them down.
        </Text>
      )}
    </Stack>
  );
}
