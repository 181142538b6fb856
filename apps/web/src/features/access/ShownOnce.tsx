import { Button, Code, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { CopyIcon } from '../../ui/CopyIcon.tsx';
import { Time } from '../../ui/Time.tsx';

export function ShownOnce({
  token,
  expires_at,
  close,
}: {
  token: string;
  expires_at: string;
  close: () => void;
}): ReactNode {
  return (
    <Stack>
      <Text size="sm">
        Copy it now: it is shown this once. It expires <Time value={expires_at} />.
      </Text>
      <Code block pos="relative" pr={40} style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
        {token}
        <CopyIcon value={token} label="Copy the token" pos="absolute" top={4} right={4} />
      </Code>
      <Button onClick={close} ml="auto">
        Done
      </Button>
    </Stack>
  );
}
