import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { decideRetry } from '../../src/background/operations/retry.ts';

const setback = (nature, retryAfterMs) => ({ nature, retryAfterMs, finding: { code: 'any', message: '' } });

test('a step is hopeless after a lasting setback or ten passing ones in a row, and never waits long', () =>
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom('pending', 'lasting', ...Array(12).fill('transient')), {
        maxLength: 60,
        size: 'max',
      }),
      fc.nat(100_000_000),
      (natures, retryAfterMs) => {
        let step;
        let inARow = 0;
        for (const nature of natures) {
          const verdict = decideRetry(setback(nature, retryAfterMs), step);
          inARow = nature === 'pending' ? 0 : inARow + 1;
          expect(verdict.retriesExhausted).toBe(nature === 'lasting' || inARow >= 10);
          expect(verdict.delayMs).toBeLessThanOrEqual(15 * 60_000);
          if (nature !== 'pending')
            expect(verdict.delayMs).toBeGreaterThanOrEqual(Math.min(retryAfterMs, 15 * 60_000));
          step = verdict.step;
        }
      },
    ),
  ));

test('what is under way outside is waited for for half an hour', () => {
  const after = (minutes) =>
    decideRetry(setback('pending'), { polled_since: Date.now() - minutes * 60_000 }).retriesExhausted;
  expect([after(25), after(31)]).toEqual([false, true]);
});
