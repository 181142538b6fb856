import { Box, Group, Text, ThemeIcon } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';

interface Props {
  icon: Icon;
  title: string;
  color?: string;
  children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, color = 'gray', children }: Props): ReactNode {
  return (
    <Group justify="center" gap="sm" py={children ? 'lg' : 4} wrap="nowrap">
      <ThemeIcon size={children ? 40 : 28} variant="light" color={color}>
        <Icon size={children ? 20 : 16} stroke={1.75} />
      </ThemeIcon>
      <Box maw={460}>
        <Text size="sm" fw={550}>
          {title}
        </Text>
        <Text component="div" c="dimmed" size="sm">
          {children}
        </Text>
      </Box>
    </Group>
  );
}
