import { setImmediate as nextTurn } from 'node:timers/promises';
import { Problem } from './problem.ts';

const MAX_WAITING = 10_000;

interface Batch<Item, Outcome> {
  items: Item[];
  isOpen: boolean;
  outcome: Promise<Outcome>;
}

/**
 * Lets requests share a database round trip. One batch runs at a time for each name, and items that arrive meanwhile go
 * into the next batch, so no item gets a result that was read before it was added.
 */
export class Batches<Item, Outcome> {
  readonly #last = new Map<string, Batch<Item, Outcome>>();

  constructor(private readonly run: (name: string, items: Item[]) => Promise<Outcome>) {}

  /** Returns the result of the item's batch, and the item's position in it. */
  async add(name: string, item: Item): Promise<[Outcome, number]> {
    const last = this.#last.get(name);
    const batch = last?.isOpen ? last : this.#open(name, last?.outcome);
    if (batch.items.length >= MAX_WAITING) {
      throw new Problem(503, 'overloaded', 'The database is overloaded. Try again shortly.', {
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
