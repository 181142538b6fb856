import type { Schemas } from '../../api/client.ts';

export type Schedule = Schemas['RotationConfig']['schedule'];

export const DAY_SECONDS = 86_400;

export const UNITS = { days: DAY_SECONDS, hours: 3600, minutes: 60, seconds: 1 };

export type Unit = keyof typeof UNITS;

export const largestUnitOf = (seconds: number): Unit =>
  (Object.keys(UNITS) as Unit[]).find((unit) => seconds % UNITS[unit] === 0) ?? 'seconds';

export function describeDuration(seconds: number): string {
  const unit = largestUnitOf(seconds);
  const count = seconds / UNITS[unit];
  return `${count} ${count === 1 ? unit.slice(0, -1) : unit}`;
}

export function describeSchedule(schedule: Schedule): string {
  if (!schedule) return 'On demand';
  switch (schedule.type) {
    case 'interval':
      return `Every ${describeDuration(schedule.every_seconds)}`;
    case 'cron':
      return `Cron ${schedule.expression} (${schedule.time_zone})`;
    case 'before_expiry':
      return `${describeDuration(schedule.days * DAY_SECONDS)} before expiry`;
  }
}

export function defaultSchedule(type: string): Schedule {
  if (type === 'interval') return { type, every_seconds: 30 * DAY_SECONDS };
  if (type === 'cron')
    return { type, expression: '0 3 1 * *', time_zone: Intl.DateTimeFormat().resolvedOptions().timeZone };
  return type === 'before_expiry' ? { type, days: 30 } : null;
}

/** Whether a source's credentials expire. */
export const expires = (source: Schemas['Capability'] | undefined): boolean =>
  'lifetime_days' in ((source?.schema.properties as object | undefined) ?? {});
