import { Group, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';

interface Props {
  title: string;
  description?: ReactNode;
  /** The page's actions. */
  children?: ReactNode;
}

export function PageHeader({ title, description, children }: Props): ReactNode {
  useDocumentTitle(`${title} · Keyturn`);
  return (
    <Group justify="space-between" align="flex-start" mb="lg">
      <div>
        <Title order={1}>{title}</Title>
        <Text component="div" c="dimmed" size="sm" mt={2}>
          {description}
        </Text>
      </div>
      <Group gap="xs">{children}</Group>
    </Group>
  );
}
