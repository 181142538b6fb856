import { Box, Group, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';

interface Props {
  title: string;
  description?: ReactNode;
  action?: ReactNode;
  children: ReactNode;
}

export function Section({ title, description, action, children }: Props): ReactNode {
  return (
    <Stack component="section" aria-label={title} gap="sm" miw={0}>
      <Group justify="space-between" align="flex-end" gap="xs">
        <Box flex={description ? '1 1 260px' : 'auto'} miw={0}>
          <Title order={2}>{title}</Title>
          <Text component="div" c="dimmed" size="sm">
            {description}
          </Text>
        </Box>
        {action}
      </Group>
      {children}
    </Stack>
  );
}
