import type { ReactNode } from 'react';

const YEAR_SECONDS = 365 * 86_400;

const UNITS: [Intl.RelativeTimeFormatUnit, number][] = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
];

const relative = new Intl.RelativeTimeFormat('en', { numeric: 'auto' });

function fromNow(time: string): string {
  const seconds = (Date.parse(time) - Date.now()) / 1000;
  if (Math.abs(seconds) > 2 * YEAR_SECONDS)
    return relative.format(Math.round(seconds / YEAR_SECONDS), 'year');
  const [unit, size] = UNITS.find(([, length]) => Math.abs(seconds) >= length) ?? [];
  if (unit && size) return relative.format(Math.round(seconds / size), unit);
  return seconds > 1 ? 'in under a minute' : 'just now';
}

export function Time({ value }: { value: string }): ReactNode {
  return (
    <time dateTime={value} title={new Date(value).toLocaleString()} style={{ whiteSpace: 'nowrap' }}>
      {fromNow(value)}
    </time>
  );
}
