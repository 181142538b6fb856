import { Button, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Copyable } from '../../ui/Copyable.tsx';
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
      <Copyable value={token} what="token" />
      <Button onClick={close} ml="auto">
        Done
      </Button>
    </Stack>
  );
}
