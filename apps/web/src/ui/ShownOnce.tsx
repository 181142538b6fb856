import { Button, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Copyable } from './Copyable.tsx';
import { Time } from './Time.tsx';

/** Replaces a form with its result after a successful submit. */
export function Outcome({ close, children }: { close: () => void; children: ReactNode }): ReactNode {
  return (
    <Stack>
      {children}
      <Button onClick={close} ml="auto">
        Done
      </Button>
    </Stack>
  );
}

interface Props {
  what: string;
  value: string;
  expiresAt?: string | null;
  close: () => void;
}

export function ShownOnce({ what, value, expiresAt, close }: Props): ReactNode {
  return (
    <Outcome close={close}>
      <Text size="sm">
        Copy it now. It is shown only once.{' '}
        {expiresAt && (
          <>
            It expires <Time value={expiresAt} />.
          </>
        )}
      </Text>
      <Copyable value={value} what={what} />
    </Outcome>
  );
}
