import { duration, formatDuration } from '@keyturn/contracts';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';

test.each([
  ['20s', 20],
  ['2h', 7200],
  ['1h30m', 5400],
  [' 1H 30M ', 5400],
  ['90m', 5400],
  ['7d', 604_800],
])('%j is %i seconds', (text, seconds) => {
  expect(duration.parse(text)).toBe(seconds);
});

test.each(['', '20', 20, '0s', '-1h', '1.5h', '30m1h', '1h1h', '5ms', '366d'])('%j is refused', (text) => {
  expect(duration.safeParse(text).success).toBe(false);
});

test('every duration reads back as it was written', () =>
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 365 * 86_400 }),
      (seconds) => duration.parse(formatDuration(seconds)) === seconds,
    ),
  ));
