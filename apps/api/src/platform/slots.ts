/** Who requests a slot. Background work has only an organization. */
export interface Holder {
  organizationId: string;
  id?: string | null;
}

interface Limits {
  total: number;
  perCaller: number;
  maxWaitMs: number;
  /** Thrown after `maxWaitMs` without a slot. */
  refusal: () => Error;
}

interface Waiter {
  holder: Holder;
  admit: () => void;
}

/** Counts by key, and deletes keys whose count is zero. */
export class Tally {
  readonly #counts = new Map<string, number>();

  of(key: string): number {
    return this.#counts.get(key) ?? 0;
  }

  add(key: string, amount: number): void {
    const count = this.of(key) + amount;
    if (count === 0) this.#counts.delete(key);
    else this.#counts.set(key, count);
  }
}

/**
 * Shares a limited resource fairly. As with jobs, an organization gets a slot only while it holds fewer than are free,
 * so a busy one fills half of them and a second one half of the rest. Its other work waits in its own queue.
 */
export class Slots {
  readonly #held = new Tally();
  /** Round robin: the organization that was served last moves to the end. */
  readonly #queues = new Map<string, Set<Waiter>>();
  #free: number;

  constructor(private readonly limits: Limits) {
    this.#free = limits.total;
  }

  async use<T>(holder: Holder, work: () => Promise<T>): Promise<T> {
    if (this.#hasRoomFor(holder)) this.#count(holder, 1);
    else await this.#wait(holder);
    try {
      return await work();
    } finally {
      this.#count(holder, -1);
      this.#admitWaiters();
    }
  }

  #hasRoomFor({ organizationId, id }: Holder): boolean {
    return this.#held.of(organizationId) < this.#free && (!id || this.#held.of(id) < this.limits.perCaller);
  }

  #count({ organizationId, id }: Holder, amount: number): void {
    this.#free -= amount;
    this.#held.add(organizationId, amount);
    if (id) this.#held.add(id, amount);
  }

  #wait(holder: Holder): Promise<void> {
    const { organizationId } = holder;
    const queue = this.#queues.get(organizationId) ?? new Set();
    this.#queues.set(organizationId, queue);
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        clearTimeout(timer);
        queue.delete(waiter);
        if (queue.size === 0) this.#queues.delete(organizationId);
      };
      const timer = setTimeout(() => {
        leave();
        reject(this.limits.refusal());
      }, this.limits.maxWaitMs);
      const admit = (): void => {
        leave();
        this.#count(holder, 1);
        resolve();
      };
      const waiter = { holder, admit };
      queue.add(waiter);
    });
  }

  #admitWaiters(): void {
    // A Map's iterator also visits appended entries, so this loops until no waiter can be admitted.
    for (const [organizationId, queue] of this.#queues) {
      if (!this.#hasRoomFor({ organizationId })) continue;
      const next = queue.values().find(({ holder }) => this.#hasRoomFor(holder));
      next?.admit();
      if (next && this.#queues.delete(organizationId)) this.#queues.set(organizationId, queue);
    }
  }
}
