import { Text } from '@mantine/core';
import { useInterval } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';

const twoDigits = (count: number): string => String(Math.floor(count)).padStart(2, '0');

export function Countdown({ until }: { until: string }): ReactNode {
  const [now, setNow] = useState(Date.now);
  useInterval(() => setNow(Date.now()), 1000, { autoInvoke: true });
  const seconds = Math.max(0, Math.ceil((Date.parse(until) - now) / 1000));
  return (
    <Text
      component="time"
      dateTime={until}
      title={new Date(until).toLocaleString()}
      size="sm"
      fw={seconds < 60 ? 700 : undefined}
      c={seconds < 60 ? 'var(--mantine-color-error)' : undefined}
      style={{ fontVariantNumeric: 'tabular-nums' }}
    >
      {Math.floor(seconds / 3600)}:{twoDigits((seconds / 60) % 60)}:{twoDigits(seconds % 60)}
    </Text>
  );
}
