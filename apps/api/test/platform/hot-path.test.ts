import * as fc from 'fast-check';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { afterEach, expect, test, vi } from 'vitest';
import { RequestLimit } from '../../src/access/guard/request-limit.ts';
import { Batches } from '../../src/platform/batches.ts';
import { BriefCache } from '../../src/platform/brief-cache.ts';

afterEach(() => vi.useRealTimers());

test('what arrives while a batch runs shares the next one, and a failure stays in its batch', async () => {
  const runs = [];
  const batches = new Batches((name, items) => {
    runs.push({ name, items, ...Promise.withResolvers() });
    return runs.at(-1).promise;
  });
  const first = batches.add('a', 1);
  await expect.poll(() => runs.length).toBe(1);
  const later = Promise.all([batches.add('a', 2), batches.add('a', 3)]);
  runs[0].reject(new Error('lost'));
  await expect(first).rejects.toThrow('lost');

  await expect.poll(() => runs.map(({ items }) => items)).toEqual([[1], [2, 3]]);
  runs[1].resolve('stored');
  expect(await later).toEqual([
    ['stored', 0],
    ['stored', 1],
  ]);
});

test('no answer is older than its lifetime or than the last clearing, however slow the finding', async () => {
  vi.useFakeTimers();
  const step = fc.record({ wait: fc.nat(60), takes: fc.nat(150), clears: fc.nat(9).map((n) => n === 0) });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 30, size: 'max' }), async (steps) => {
      const cache = new BriefCache(100);
      const ages = [];
      let clearedAt = 0;
      for (const { wait, takes, clears } of steps) {
        await vi.advanceTimersByTimeAsync(wait);
        const now = performance.now();
        if (clears) [clearedAt] = [now, cache.clear()];
        const oldest = Math.max(now - 99, clearedAt);
        const find = () => new Promise((resolve) => setTimeout(resolve, takes, now));
        ages.push(cache.get('key', find).then((askedAt) => askedAt >= oldest));
      }
      await vi.runAllTimersAsync();
      expect(await Promise.all(ages)).not.toContain(false);
    }),
  );
});

test('an answer in use is renewed before anyone has to wait for it', async () => {
  vi.useFakeTimers();
  const cache = new BriefCache(100);
  await cache.get('key', async () => 'old');
  vi.advanceTimersByTime(90);
  expect(await cache.get('key', async () => 'new')).toBe('old');
  await vi.advanceTimersByTimeAsync(20);
  expect(await cache.get('key', async () => 'asked again')).toBe('new');
});

test('replicas that share a store let no more through than the limit, and nearly all of it', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 1, max: 300 }),
      fc.integer({ min: 1, max: 3 }),
      async (points, count) => {
        const store = new RateLimiterMemory({ points, duration: 600 });
        const [busy, ...others] = Array.from({ length: count }, () => new RequestLimit(store, 'a while'));
        const requests = [...others, ...Array(points + 5).fill(busy)].map((replica) => replica.count('key'));
        const passed = (await Promise.allSettled(requests)).filter(
          ({ status }) => status === 'fulfilled',
        ).length;
        expect(passed).toBeLessThanOrEqual(points);
        expect(passed).toBeGreaterThanOrEqual(points - others.length * Math.ceil(points / 50));
      },
    ),
    { numRuns: 30 },
  );
});
