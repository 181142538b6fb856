import { LRUCache } from 'lru-cache';

interface Entry<Value> {
  value: Promise<Value>;
  askedAt: number;
  isRenewing?: boolean;
}

/**
 * Never returns a value that was requested more than `lifetimeMs` ago. A value in use is refreshed shortly before then,
 * so a busy caller never waits.
 */
export class BriefCache<Value> {
  readonly #entries = new LRUCache<string, Entry<Value>>({ max: 10_000 });

  constructor(private readonly lifetimeMs: number) {}

  get(key: string, find: () => Promise<Value>): Promise<Value> {
    const now = performance.now();
    const known = this.#entries.get(key);
    if (!known || now - known.askedAt >= this.lifetimeMs) {
      const value = find();
      this.#entries.set(key, { value, askedAt: now });
      return value;
    }
    if (now - known.askedAt > 0.8 * this.lifetimeMs && !known.isRenewing) {
      known.isRenewing = true;
      const renewed = { value: find(), askedAt: now };
      const replace = (): unknown => this.#entries.peek(key) === known && this.#entries.set(key, renewed);
      void renewed.value.then(replace, replace);
    }
    return known.value;
  }

  forget(key: string): void {
    this.#entries.delete(key);
  }

  clear(): void {
    this.#entries.clear();
  }
}
