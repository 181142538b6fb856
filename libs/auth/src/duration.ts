const FORMAT = /^(?:(\d{1,4})d)?(?:(\d{1,5})h)?(?:(\d{1,6})m)?(?:(\d{1,8})s)?$/;
const UNIT_MS = [86_400_000, 3_600_000, 60_000, 1000];

/** Converts `90s`, `1h30m` or a number of seconds to milliseconds. Returns undefined for invalid text. */
export function parseDuration(text: string): number | undefined {
  const compact = text.toLowerCase().replaceAll(' ', '');
  const parts = compact && FORMAT.exec(/^\d+$/.test(compact) ? `${compact}s` : compact);
  if (!parts) return undefined;
  return UNIT_MS.reduce((total, unit, index) => total + unit * Number(parts[index + 1] ?? 0), 0);
}
