import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE_MS = 10;
const BATCH = { items: 500, bytes: 2 ** 20 };

/** Returns a function to await in each round of a long loop. It lets other requests run every few milliseconds. */
export function pacer(): () => Promise<void> {
  let resumedAt = performance.now();
  return async () => {
    if (performance.now() - resumedAt < SLICE_MS) return;
    await nextTurn();
    resumedAt = performance.now();
  };
}

/** Splits work into batches that are small in both count and size. */
export function* inBatches<Item>(
  items: Item[],
  bytesOf: (item: Item) => number = () => 0,
): Generator<Item[]> {
  let batch: Item[] = [];
  let bytes = 0;
  for (const item of items) {
    batch.push(item);
    bytes += bytesOf(item);
    if (batch.length < BATCH.items && bytes < BATCH.bytes) continue;
    yield batch;
    [batch, bytes] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}
