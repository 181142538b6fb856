import { Problem } from '../platform/index.ts';

const MAX_WAITING = 10_000;

interface Batch<Item> {
  items: Item[];
  stored: Promise<void>;
}

/** Stores one batch at a time for each name. What arrives meanwhile shares the next commit. */
export class GroupCommit<Item> {
  /** The last batch of each name, and whether it still takes items. */
  readonly #last = new Map<string, Batch<Item> & { open: boolean }>();

  constructor(private readonly store: (name: string, items: Item[]) => Promise<void>) {}

  /** Settles with the batch that holds the item. */
  async add(name: string, item: Item): Promise<void> {
    const last = this.#last.get(name);
    const batch = last?.open ? last : this.#open(name, last?.stored);
    if (batch.items.length >= MAX_WAITING) {
      throw new Problem(503, 'overloaded', 'The audit log cannot keep up. Try again shortly.', {
        headers: { 'retry-after': '1' },
      });
    }
    batch.items.push(item);
    await batch.stored;
  }

  #open(name: string, previous: Promise<void> | undefined): Batch<Item> {
    const store = async (): Promise<void> => {
      batch.open = false;
      try {
        await this.store(name, batch.items);
      } finally {
        if (this.#last.get(name) === batch) this.#last.delete(name);
      }
    };
    const batch = { items: [] as Item[], open: true, stored: Promise.resolve(previous).then(store, store) };
    this.#last.set(name, batch);
    return batch;
  }
}
