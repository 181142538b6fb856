import { Badge, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Time } from './Time.tsx';

const DAY_MS = 86_400_000;

export function urgencyOf(expiry: string, now: number): 'red' | 'yellow' | undefined {
  const days = (Date.parse(expiry) - now) / DAY_MS;
  if (days > 30) return undefined;
  return days > 7 ? 'yellow' : 'red';
}

/** An expiry date, coloured by urgency. */
export function Expiry({ value, prefix }: { value: string | null; prefix?: string }): ReactNode {
  const [now] = useState(Date.now);
  if (!value)
    return (
      <Text c="dimmed" size="sm">
        Never
      </Text>
    );
  const color = urgencyOf(value, now);
  if (!color)
    return (
      <>
        {prefix}
        <Time value={value} />
      </>
    );
  return (
    <Badge color={color} miw="max-content">
      {Date.parse(value) < now ? 'expired ' : prefix}
      <Time value={value} />
    </Badge>
  );
}
