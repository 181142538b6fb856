import { Group, Loader, Stack, Text, VisuallyHidden } from '@mantine/core';
import { IconCircleCheckFilled, IconCircleDashed, IconCircleXFilled, IconClock } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/client.ts';
import { FindingAlert } from './Findings.tsx';

type Step = Schemas['OperationStep'];

const MARKS: Record<Step['status'], ReactNode> = {
  pending: <IconCircleDashed size={18} color="var(--mantine-color-dimmed)" />,
  running: <Loader size={18} />,
  waiting: <IconClock size={18} color="var(--mantine-color-yellow-8)" />,
  completed: <IconCircleCheckFilled size={18} color="var(--mantine-color-green-7)" />,
  failed: <IconCircleXFilled size={18} color="var(--mantine-color-red-7)" />,
};

export function Steps({ steps }: { steps: Step[] }): ReactNode {
  return (
    <Stack component="ol" gap={8} m={0} p={0} style={{ listStyle: 'none' }}>
      {steps.map(({ name, title, status, attempts, finding }) => (
        <Stack component="li" key={name} gap={6}>
          <Group gap="xs" wrap="nowrap" align="flex-start">
            <Group flex="none" mt={1}>
              {MARKS[status]}
            </Group>
            <Text size="sm">
              {title}
              <VisuallyHidden>: {status}</VisuallyHidden>
            </Text>
            {attempts > 1 && (
              <Text size="xs" c="dimmed" flex="none">
                {attempts} attempts
              </Text>
            )}
          </Group>
          {finding && status === 'running' && (
            <Text size="xs" c="dimmed" ml={28}>
              {finding.message}
            </Text>
          )}
          {finding && status !== 'running' && (
            <FindingAlert finding={finding} color={status === 'failed' ? 'red' : 'yellow'} />
          )}
        </Stack>
      ))}
    </Stack>
  );
}
