import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client.ts';
import { Copyable } from '../../ui/Copyable.tsx';
import { Outcome } from '../../ui/ShownOnce.tsx';
import { Countdown } from './Countdown.tsx';

const ABOUT_THE_LEASE = new Set(['lease_id', 'status', 'role', 'expires_at', 'max_expires_at']);

export function FieldList({ fields }: { fields: Record<string, unknown> }): ReactNode {
  return (
    <Stack component="dl" gap="xs" m={0}>
      {Object.entries(fields).map(([name, value]) => (
        <div key={name}>
          <Text component="dt" size="xs" c="dimmed" fw={600}>
            {name}
          </Text>
          <Text component="dd" m={0}>
            <Copyable value={typeof value === 'string' ? value : JSON.stringify(value)} what={name} />
          </Text>
        </div>
      ))}
    </Stack>
  );
}

export function Credential({
  credential,
  onDone,
}: {
  credential: Schemas['LeasedCredential'];
  onDone: () => void;
}): ReactNode {
  const fields = Object.entries(credential).filter(([name]) => !ABOUT_THE_LEASE.has(name));
  return (
    <Outcome close={onDone}>
      <Text size="sm">
        Copy the credential now. It is shown only once, and expires in{' '}
        <Countdown until={credential.expires_at ?? ''} />.
      </Text>
      <FieldList fields={Object.fromEntries(fields)} />
    </Outcome>
  );
}
