import { Badge, Card, Checkbox, Group, Stack, Table, Text } from '@mantine/core';
import { type ReactNode, useEffect, useState } from 'react';
import { type TableComponents, TableVirtuoso } from 'react-virtuoso';
import type { Schemas } from '../../../api/client.ts';
import { useProject } from '../../projects/current-project.ts';
import { useEnvironmentsWith } from '../environments.ts';
import { MissingCell, SecretCell } from './Cells.tsx';
import { useDeliveryStates } from './delivery-states.ts';
import classes from './Matrix.module.css';

const MOST_SELECTED = 1000;

type Row = Schemas['ComparedSecret'];

interface Props {
  rows: Row[];
  environments: string[];
  /** Undefined if the user has no permission for any action on selected rows. */
  selected: string[] | undefined;
  onSelect: (keys: string[]) => void;
  onOpen: (secret: { env: string; key: string }) => void;
  onAdd: (secret: { env: string; key: string }) => void;
  onNearEnd: (() => unknown) | undefined;
}

const PARTS: TableComponents<Row, { rows: number; environments: number }> = {
  Table: ({ context, style, children }) => (
    <Table
      withRowBorders={false}
      aria-label="Secrets"
      aria-rowcount={context.rows + 1}
      className={classes.table}
      style={{ ...style, '--environments': context.environments }}
    >
      {children}
    </Table>
  ),
  TableRow: ({ context: _context, item: _item, ...row }) => (
    <Table.Tr {...row} aria-rowindex={row['data-index'] + 2} />
  ),
};

function KeyName({ row: { key, environments } }: { row: Row }): ReactNode {
  const tags = [...new Set(environments.flatMap((cell) => cell.tags))];
  return (
    <Stack gap={2} miw={0}>
      <Text fz={{ base: 12, sm: 13 }} ff="monospace" fw={600}>
        {key}
      </Text>
      <Group gap={4}>
        <Text size="xs" c="dimmed" lineClamp={2}>
          {environments.findLast((cell) => cell.description)?.description}
        </Text>
        {tags.map((tag) => (
          <Badge key={tag} color="gray" size="sm">
            {tag}
          </Badge>
        ))}
      </Group>
    </Stack>
  );
}

/** Secrets by environment. The table is virtualized: only the visible rows are rendered. */
export function Matrix({
  rows,
  environments,
  selected,
  onSelect,
  onOpen,
  onAdd,
  onNearEnd,
}: Props): ReactNode {
  const { slug: project } = useProject();
  const readable = useEnvironmentsWith('secrets:read');
  const writable = useEnvironmentsWith('secrets:write');
  const deliveryOf = useDeliveryStates();
  const [height, setHeight] = useState(320);
  const [lastInView, setLastInView] = useState(0);
  const nearEnd = lastInView > rows.length - 150;
  useEffect(() => {
    if (nearEnd) onNearEnd?.();
  }, [nearEnd, onNearEnd]);

  const header = (): ReactNode => (
    <Table.Tr aria-rowindex={1}>
      <Table.Th className={classes.key}>
        <Group gap="sm">
          {selected && (
            <Checkbox
              size="xs"
              aria-label={rows.length > MOST_SELECTED ? `Select the first ${MOST_SELECTED}` : 'Select all'}
              checked={selected.length > 0}
              indeterminate={selected.length > 0 && selected.length < rows.length}
              onChange={() =>
                onSelect(selected.length > 0 ? [] : rows.slice(0, MOST_SELECTED).map(({ key }) => key))
              }
            />
          )}
          Key
        </Group>
      </Table.Th>
      {environments.map((env) => (
        <Table.Th key={env}>{env}</Table.Th>
      ))}
    </Table.Tr>
  );

  function cellOf(row: Row, env: string): ReactNode {
    const { key } = row;
    const path = { project, env, key };
    const cell = row.environments.find(({ environment }) => environment === env);
    if (!cell)
      return (
        <MissingCell path={path} onAdd={writable.includes(env) ? () => onAdd({ env, key }) : undefined} />
      );
    return (
      <SecretCell
        path={path}
        row={row}
        cell={cell}
        delivery={deliveryOf(env, key)}
        readable={readable.includes(env)}
        onOpen={() => onOpen({ env, key })}
      />
    );
  }

  const cells = (_index: number, row: Row): ReactNode => (
    <>
      <Table.Th scope="row" className={classes.key}>
        <Group gap="sm" wrap="nowrap" align="flex-start" pt={4}>
          {selected && (
            <Checkbox
              size="xs"
              mt={2}
              aria-label={`Select ${row.key}`}
              checked={selected.includes(row.key)}
              onChange={({ target }) =>
                onSelect(target.checked ? [...selected, row.key] : selected.filter((key) => key !== row.key))
              }
            />
          )}
          <KeyName row={row} />
        </Group>
      </Table.Th>
      {environments.map((env) => (
        <Table.Td key={env}>{cellOf(row, env)}</Table.Td>
      ))}
    </>
  );

  return (
    <Card p={0}>
      <TableVirtuoso
        className={classes.scroller}
        style={{ height }}
        data={rows}
        computeItemKey={(_index, { key }) => key}
        context={{ rows: rows.length, environments: environments.length }}
        components={PARTS}
        fixedHeaderContent={header}
        itemContent={cells}
        increaseViewportBy={400}
        totalListHeightChanged={(total) => setHeight(Math.max(total + 2, 120))}
        rangeChanged={({ endIndex }) => setLastInView(endIndex)}
      />
    </Card>
  );
}
