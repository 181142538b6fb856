import { Box, Group, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { IconChevronLeft } from '@tabler/icons-react';
import type { LinkProps } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { TextLink } from './TextLink.tsx';

interface Props {
  title: string;
  description?: ReactNode;
  /** The page that lists this one. */
  parent?: { label: string } & Pick<LinkProps, 'to' | 'params'>;
  /** The page's actions. */
  children?: ReactNode;
}

export function PageHeader({ title, description, parent, children }: Props): ReactNode {
  useDocumentTitle(`${title} · Keyturn`);
  return (
    <Group justify="space-between" align="flex-end" mb="lg" gap="sm">
      <Box flex="1 1 280px" miw={0} style={{ overflowWrap: 'anywhere' }}>
        {parent && (
          <TextLink
            to={parent.to}
            params={parent.params}
            activeOptions={{ exact: true }}
            c="dimmed"
            fz="xs"
            display="inline-flex"
            ml={-3}
            style={{ alignItems: 'center' }}
          >
            <IconChevronLeft size={14} />
            {parent.label}
          </TextLink>
        )}
        <Title order={1}>{title}</Title>
        <Text component="div" c="dimmed" size="sm" mt={2}>
          {description}
        </Text>
      </Box>
      <Group gap="xs">{children}</Group>
    </Group>
  );
}
