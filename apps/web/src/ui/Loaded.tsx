import { Button, Group, Skeleton } from '@mantine/core';
import type { ReactNode } from 'react';
import { asProblem } from '../api/client.ts';
import { ProblemAlert } from './Findings.tsx';
import { Rows } from './Rows.tsx';
import { SMALL } from './small-button.ts';

interface Props<Data> {
  query: { data: Data | undefined; error: unknown; refetch?: () => unknown };
  children: (data: Data) => ReactNode;
}

export function Placeholder(): ReactNode {
  return (
    <Rows aria-busy>
      {[32, 44, 26].map((width) => (
        <Group key={width} component="li" justify="space-between" h={48}>
          <Skeleton h={10} w={`${width}%`} />
          <Skeleton h={10} w="14%" />
        </Group>
      ))}
    </Rows>
  );
}

/** Renders a query's data. Shows a placeholder while it loads, or the error if it fails. */
export function Loaded<Data>({ query, children }: Props<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (!query.error) return <Placeholder />;
  const isTransient = (asProblem(query.error).status ?? 503) >= 429;
  return (
    <ProblemAlert error={query.error}>
      {isTransient && query.refetch && (
        <Button {...SMALL} mr="auto" onClick={() => query.refetch?.()}>
          Try again
        </Button>
      )}
    </ProblemAlert>
  );
}
