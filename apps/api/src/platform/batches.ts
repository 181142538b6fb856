import { setImmediate as nextTurn } from 'node:timers/promises';
import { Problem } from './problem.ts';

const MAX_WAITING = 10_000;

interface Batch<Item, Outcome> {
  items: Item[];
  isOpen: boolean;
  outcome: Promise<Outcome>;
}

/**
 * Lets requests share a round trip. One batch runs at a time for each name, and what arrives meanwhile goes into
 * the next, so no item is answered by work that began before it was added.
 */
export class Batches<Item, Outcome> {
  readonly #last = new Map<string, Batch<Item, Outcome>>();

  constructor(private readonly run: (name: string, items: Item[]) => Promise<Outcome>) {}

  /** Gives what the item's batch came to, and its position in that batch. */
  async add(name: string, item: Item): Promise<[Outcome, number]> {
    const last = this.#last.get(name);
    const batch = last?.isOpen ? last : this.#open(name, last?.outcome);
    if (batch.items.length >= MAX_WAITING) {
      throw new Problem(503, 'overloaded', 'The database cannot keep up. Try again shortly.', {
        headers: { 'retry-after': '1' },
      });
    }
    const position = batch.items.push(item) - 1;
    return [await batch.outcome, position];
  }

  #open(name: string, previous: Promise<unknown> = nextTurn()): Batch<Item, Outcome> {
    const run = async (): Promise<Outcome> => {
      batch.isOpen = false;
      try {
        return await this.run(name, batch.items);
      } finally {
        if (this.#last.get(name) === batch) this.#last.delete(name);
      }
    };
    const batch: Batch<Item, Outcome> = { items: [], isOpen: true, outcome: previous.then(run, run) };
    this.#last.set(name, batch);
    return batch;
  }
}
