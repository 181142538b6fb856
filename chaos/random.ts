import { hash } from 'node:crypto';

/** A stream of choices that depends only on the seed and the stream's name, however streams interleave. */
export function randomStream(seed, name) {
  let drawn = 0;
  const next = () => hash('sha256', `${seed} ${name} ${drawn++}`, 'buffer').readUInt32BE() / 2 ** 32;
  return {
    chance: (probability) => next() < probability,
    pick: (items) => items[Math.floor(next() * items.length)],
  };
}
