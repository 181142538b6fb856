import { LRUCache } from 'lru-cache';
import { type RateLimiterAbstract, RateLimiterRes } from 'rate-limiter-flexible';
import { Problem } from '../../platform/index.ts';

/** A part of a key's limit that this replica has reserved and uses locally. */
interface Share {
  left: number;
  /** Whether the shared limit is used up for this window. */
  isLast: boolean;
  endsAt: number;
}

/**
 * Counts requests by key. It reserves up to 2% of the limit at a time, so that most requests need no call to the store.
 * Together, replicas never exceed the limit, and each may leave one reservation unused.
 */
export class RequestLimit {
  readonly #shares = new LRUCache<string, Promise<Share>>({ max: 10_000 });

  constructor(
    private readonly limiter: Pick<RateLimiterAbstract, 'consume' | 'points'>,
    private readonly wording: string,
  ) {}

  async count(key: string): Promise<void> {
    for (;;) {
      const held = this.#shares.get(key) ?? this.#take(key);
      const share = await held;
      const msLeft = share.endsAt - performance.now();
      if (msLeft > 0 && share.left-- > 0) return;
      if (msLeft > 0 && share.isLast) throw this.#refusal(msLeft);
      if (this.#shares.peek(key) === held) this.#shares.delete(key);
    }
  }

  #take(key: string): Promise<Share> {
    const { points } = this.limiter;
    const size = Math.min(20, Math.ceil(points / 50));
    const share = this.limiter
      .consume(key, size)
      .catch((outcome: unknown) => {
        if (outcome instanceof RateLimiterRes) return outcome;
        this.#shares.delete(key);
        throw outcome;
      })
      .then(({ consumedPoints, msBeforeNext }) => ({
        left: Math.min(size, points - (consumedPoints - size)),
        isLast: consumedPoints >= points,
        endsAt: performance.now() + Math.max(1, msBeforeNext),
      }));
    this.#shares.set(key, share);
    return share;
  }

  #refusal(msLeft: number): Problem {
    const seconds = Math.ceil(msLeft / 1000);
    const message = `Too many requests: the limit is ${this.limiter.points} ${this.wording}.`;
    return new Problem(429, 'rate_limited', message, {
      fix: `Try again in ${seconds} s.`,
      headers: { 'retry-after': String(seconds) },
    });
  }
}
