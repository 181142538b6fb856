import { Box, Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';

/** A list of labels and values. Empty values are omitted. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  return (
    <Box
      component="dl"
      display="grid"
      m={0}
      style={{ gridTemplateColumns: 'max-content minmax(0, 1fr)', gap: '8px 24px' }}
    >
      {Object.entries(facts).map(
        ([name, fact]) =>
          fact && (
            <Fragment key={name}>
              <Text component="dt" size="sm" c="dimmed">
                {name}
              </Text>
              <Text component="dd" size="sm" style={{ overflowWrap: 'anywhere' }}>
                {fact}
              </Text>
            </Fragment>
          ),
      )}
    </Box>
  );
}
