import { Badge, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Time } from './Time.tsx';

const DAY_MS = 86_400_000;

/** An end date, coloured by how soon it needs attention. */
export function Expiry({ value, prefix }: { value: string | null; prefix?: string }): ReactNode {
  const [now] = useState(Date.now);
  if (!value)
    return (
      <Text c="dimmed" size="sm">
        Never
      </Text>
    );
  const days = (Date.parse(value) - now) / DAY_MS;
  if (days > 30)
    return (
      <>
        {prefix}
        <Time value={value} />
      </>
    );
  return (
    <Badge color={days > 7 ? 'yellow' : 'red'} miw="max-content">
      {days < 0 ? 'expired ' : prefix}
      <Time value={value} />
    </Badge>
  );
}
