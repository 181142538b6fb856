import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { chainHash, generateKey, GENESIS_HASH, KeyRing, LocalRootKey } from '../src/index.ts';

const first = generateKey();
const ring = new KeyRing(new Map([[1, first]]));
const context = { organization: 'org', record: 'row', field: 'value' };
const bytes = fc.uint8Array({ maxLength: 500 }).map((array) => Buffer.from(array));

test('what is sealed opens to the same bytes', async () => {
  await fc.assert(
    fc.property(bytes, (value) => ring.open(ring.seal(1, value, context), context).equals(value)),
  );
});

test('a change to any bit is noticed', async () => {
  await fc.assert(
    fc.property(bytes, fc.nat(), (value, position) => {
      const sealed = ring.seal(1, value, context);
      sealed[(position >> 3) % sealed.length] ^= 1 << (position % 8);
      expect(() => ring.open(sealed, context)).toThrow(expect.objectContaining({ name: 'CryptoError' }));
    }),
  );
});

test.each([
  { organization: 'other' },
  { record: 'other' },
  { field: 'other' },
  { organization: 'orgr', record: 'ow' },
])('a value does not open at %o', (elsewhere) => {
  const sealed = ring.seal(1, Buffer.from('value'), context);
  expect(() => ring.open(sealed, { ...context, ...elsewhere })).toThrow(/belongs to another record/);
});

test('a ring with a newer key still opens older values', () => {
  const rotated = new KeyRing(
    new Map([
      [1, first],
      [2, generateKey()],
    ]),
  );
  expect(rotated.open(ring.seal(1, Buffer.from('old'), context), context).toString()).toBe('old');
  expect(() => ring.open(rotated.seal(2, Buffer.from('new'), context), context)).toThrow(
    /no data key with version 2/,
  );
});

test('only the same master key unwraps a key', async () => {
  const wrapped = await new LocalRootKey('a'.repeat(32)).wrap(first, ['org']);
  expect(await new LocalRootKey('a'.repeat(32)).unwrap(wrapped, ['org'])).toEqual(first);
  await expect(new LocalRootKey('b'.repeat(32)).unwrap(wrapped, ['org'])).rejects.toThrow(/another key/);
});

test("an event's hash depends on its content and predecessor, and not on the order of its keys", () => {
  const hash = chainHash(first, GENESIS_HASH, { a: 1, b: { c: 2, d: 3 } });
  expect(chainHash(first, GENESIS_HASH, { b: { d: 3, c: 2 }, a: 1 })).toEqual(hash);
  expect(chainHash(first, GENESIS_HASH, { a: 1, b: { c: 2, d: 4 } })).not.toEqual(hash);
  expect(chainHash(first, hash, { a: 1, b: { c: 2, d: 3 } })).not.toEqual(hash);
});
