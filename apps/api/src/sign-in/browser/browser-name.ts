/** The order matters, because each browser's user agent also contains the names after it. */
const BROWSERS = { Edge: /Edg\w*\//, Firefox: /Firefox\//, Chrome: /Chrome\//, Safari: /Safari\// };
const SYSTEMS = {
  Windows: /Windows/,
  Android: /Android/,
  iOS: /iPhone|iPad/,
  macOS: /Mac OS/,
  Linux: /Linux/,
};

/** A short label that lets users tell their sessions apart. */
export function browserName(userAgent = ''): string {
  const first = (names: Record<string, RegExp>): string | undefined =>
    Object.entries(names).find(([, pattern]) => pattern.test(userAgent))?.[0];
  return [first(BROWSERS) ?? 'Another program', first(SYSTEMS)].filter(Boolean).join(' on ');
}
