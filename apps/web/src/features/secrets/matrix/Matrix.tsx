import { Badge, Card, Checkbox, Group, Stack, Table, Text } from '@mantine/core';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useEffect, useRef } from 'react';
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
  /** Absent for someone who could do nothing with a selection. */
  selected: string[] | undefined;
  onSelect: (keys: string[]) => void;
  onOpen: (secret: { env: string; key: string }) => void;
  onAdd: (secret: { env: string; key: string }) => void;
  onNearEnd: (() => unknown) | undefined;
}

function KeyName({ row: { key, environments } }: { row: Row }): ReactNode {
  const tags = [...new Set(environments.flatMap((cell) => cell.tags))];
  return (
    <Stack gap={2} miw={0}>
      <Text fz={{ base: 'xs', sm: 'sm' }} ff="monospace" fw={600}>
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

/** Secrets by environment. Only the rows in view are in the page, so its size does not grow with theirs. */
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
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => 70,
    overscan: 6,
  });
  const items = virtualizer.getVirtualItems();
  const nearEnd = (items.at(-1)?.index ?? 0) > rows.length - 150;
  useEffect(() => void (nearEnd && onNearEnd?.()), [nearEnd, onNearEnd]);

  return (
    <Card p={0}>
      <div ref={scroller} className={classes.scroller}>
        <Table
          aria-label="Secrets"
          aria-rowcount={rows.length + 1}
          stickyHeader
          className={classes.table}
          style={{ '--environments': environments.length }}
        >
          <Table.Thead>
            <Table.Tr aria-rowindex={1}>
              <Table.Th className={classes.key} c="dimmed" fz="xs">
                <Group gap="sm">
                  {selected && (
                    <Checkbox
                      size="xs"
                      aria-label={
                        rows.length > MOST_SELECTED ? `Select the first ${MOST_SELECTED}` : 'Select all'
                      }
                      checked={selected.length > 0}
                      indeterminate={selected.length > 0 && selected.length < rows.length}
                      onChange={() =>
                        onSelect(
                          selected.length > 0 ? [] : rows.slice(0, MOST_SELECTED).map(({ key }) => key),
                        )
                      }
                    />
                  )}
                  Key
                </Group>
              </Table.Th>
              {environments.map((env) => (
                <Table.Th key={env} c="dimmed" fz="xs">
                  {env}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            <tr aria-hidden style={{ height: items[0]?.start }} />
            {items.map(({ index }) => {
              const row = rows[index];
              if (!row) return null;
              const { key } = row;
              const isSelected = selected?.includes(key);
              return (
                <Table.Tr
                  key={key}
                  ref={virtualizer.measureElement}
                  data-index={index}
                  aria-rowindex={index + 2}
                >
                  <Table.Th scope="row" className={classes.key} style={{ verticalAlign: 'top' }}>
                    <Group gap="sm" wrap="nowrap" align="flex-start" pt={4}>
                      {selected && (
                        <Checkbox
                          size="xs"
                          mt={2}
                          aria-label={`Select ${key}`}
                          checked={isSelected}
                          onChange={() =>
                            onSelect(
                              isSelected ? selected.filter((other) => other !== key) : [...selected, key],
                            )
                          }
                        />
                      )}
                      <KeyName row={row} />
                    </Group>
                  </Table.Th>
                  {environments.map((env) => {
                    const cell = row.environments.find(({ environment }) => environment === env);
                    const path = { project, env, key };
                    return (
                      <Table.Td key={env}>
                        {cell ? (
                          <SecretCell
                            path={path}
                            row={row}
                            cell={cell}
                            delivery={deliveryOf(env, key)}
                            readable={readable.includes(env)}
                            onOpen={() => onOpen({ env, key })}
                          />
                        ) : (
                          <MissingCell
                            path={path}
                            onAdd={writable.includes(env) ? () => onAdd({ env, key }) : undefined}
                          />
                        )}
                      </Table.Td>
                    );
                  })}
                </Table.Tr>
              );
            })}
            <tr aria-hidden style={{ height: virtualizer.getTotalSize() - (items.at(-1)?.end ?? 0) }} />
          </Table.Tbody>
        </Table>
      </div>
    </Card>
  );
}
