import { Skeleton, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { ProblemAlert } from './Findings.tsx';

interface Props<Data> {
  query: { data: Data | undefined; error: unknown };
  children: (data: Data) => ReactNode;
}

/** A query's data once it is there; until then a placeholder, or what went wrong. */
export function Loaded<Data>({ query, children }: Props<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (query.error) return <ProblemAlert error={query.error} />;
  return (
    <Stack gap="xs" aria-busy>
      <Skeleton h={36} />
      <Skeleton h={36} />
      <Skeleton h={36} w="70%" />
    </Stack>
  );
}
