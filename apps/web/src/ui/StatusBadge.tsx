import { Badge, Box } from '@mantine/core';
import type { ReactNode } from 'react';

const COLORS: Record<string, string> = {
  success: 'green',
  completed: 'green',
  active: 'green',
  in_sync: 'green',
  drifted: 'yellow',
  unreachable: 'yellow',
  running: 'indigo',
  waiting: 'yellow',
  denied: 'yellow',
  up: 'green',
  down: 'red',
  failed: 'red',
  failure: 'red',
};

export function StatusBadge({ status, children }: { status: string; children?: ReactNode }): ReactNode {
  return (
    <Badge
      color={COLORS[status] ?? 'gray'}
      miw="max-content"
      leftSection={<Box w={6} h={6} bdrs="xl" bg="currentcolor" />}
    >
      {children ?? status.replaceAll('_', ' ')}
    </Badge>
  );
}
