import { Box, Card, Group, Text } from '@mantine/core';
import type { AriaAttributes, ReactNode } from 'react';
import classes from './Rows.module.css';

/** A list on one card, for items that are not alike enough to be a table. */
export function Rows(props: AriaAttributes & { children: ReactNode }): ReactNode {
  return <Card component="ul" p={0} className={classes.rows} {...props} />;
}

interface Props {
  mark: ReactNode;
  title: ReactNode;
  action?: ReactNode;
  children?: ReactNode;
}

export function Row({ mark, title, action, children }: Props): ReactNode {
  return (
    <Group component="li" wrap="nowrap" align="flex-start" gap="sm">
      <Group flex="none">{mark}</Group>
      <Group flex={1} miw={0} gap="xs">
        <Box flex="1 1 240px" miw={0}>
          <Text component="div" size="sm" fw={550}>
            {title}
          </Text>
          <Text component="div" size="sm" c="dimmed">
            {children}
          </Text>
        </Box>
        {action}
      </Group>
    </Group>
  );
}
