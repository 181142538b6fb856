import { Button, Card, Center, Table, VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './DataTable.module.css';
import { Loaded } from './Loaded.tsx';

interface Props<Row> {
  label: string;
  /** How to show each column, by its heading. False leaves one out. */
  columns: Record<string, false | ((row: Row) => ReactNode)>;
  rowKey: (row: Row) => string | number;
  empty: ReactNode;
}

export function DataTable<Row>({
  label,
  columns,
  rowKey,
  empty,
  rows,
}: Props<Row> & { rows: Row[] }): ReactNode {
  if (rows.length === 0) return <Card>{empty}</Card>;
  const shown = Object.entries(columns).flatMap(([heading, show]) => (show ? { heading, show } : []));
  return (
    <Card p={0} className={classes.frame}>
      <Table.ScrollContainer minWidth={0} type="native" tabIndex={0} pos="relative">
        <Table aria-label={label} highlightOnHover className={classes.table}>
          <Table.Thead>
            <Table.Tr>
              {shown.map(({ heading }) => (
                <Table.Th key={heading}>
                  {heading === 'Actions' ? <VisuallyHidden>{heading}</VisuallyHidden> : heading}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {rows.map((row) => (
              <Table.Tr key={rowKey(row)}>
                {shown.map(({ heading, show }) => (
                  <Table.Td key={heading} data-label={heading}>
                    {show(row)}
                  </Table.Td>
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Table.ScrollContainer>
    </Card>
  );
}

interface PagedQuery<Row> {
  data: { pages: { data: Row[] }[] } | undefined;
  error: unknown;
  hasNextPage: boolean;
  isFetchingNextPage: boolean;
  fetchNextPage: () => unknown;
}

export function ShowMore({ query }: { query: PagedQuery<unknown> }): ReactNode {
  if (!query.hasNextPage) return null;
  return (
    <Center mt="md">
      <Button variant="default" loading={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
        Show more
      </Button>
    </Center>
  );
}

/** A table over one of the API's paged lists. */
export function PagedTable<Row>({ query, ...table }: Props<Row> & { query: PagedQuery<Row> }): ReactNode {
  return (
    <Loaded query={query}>
      {({ pages }) => (
        <>
          <DataTable {...table} rows={pages.flatMap((page) => page.data)} />
          <ShowMore query={query} />
        </>
      )}
    </Loaded>
  );
}
