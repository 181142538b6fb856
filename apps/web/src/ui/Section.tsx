import { Group, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';

interface Props {
  title: string;
  description?: ReactNode;
  action?: ReactNode;
  children: ReactNode;
}

export function Section({ title, description, action, children }: Props): ReactNode {
  return (
    <Stack component="section" aria-label={title} gap="sm">
      <Group justify="space-between" align="flex-end">
        <div>
          <Title order={2}>{title}</Title>
          <Text component="div" c="dimmed" size="sm">
            {description}
          </Text>
        </div>
        {action}
      </Group>
      {children}
    </Stack>
  );
}
