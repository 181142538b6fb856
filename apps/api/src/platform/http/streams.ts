import { Readable } from 'node:stream';
import { pacer } from '../pacing.ts';
import type { Caller } from './caller.ts';

const CHUNK_CHARACTERS = 32 * 1024;
const LARGE_CHARACTERS = 2 ** 20;

type Parts = AsyncIterable<string> | Iterable<string>;

async function* chunksOf(parts: Parts, caller: Caller | undefined): AsyncGenerator<string> {
  const pace = pacer();
  let chunk = '';
  for await (const part of parts) {
    if (chunk.length >= CHUNK_CHARACTERS) {
      yield chunk;
      chunk = '';
      await pace();
      await caller?.confirm();
    }
    chunk += part;
  }
  yield chunk;
}

/**
 * A response body that yields to other requests between chunks, and fails if its caller loses access. The encoding
 * keeps the chunks as strings: a Buffer for each would be freed only by a later garbage collection.
 */
export const pacedStream = (parts: Parts, caller: Caller | undefined): Readable =>
  Readable.from(chunksOf(parts, caller), { objectMode: false, encoding: 'utf8' });

function charactersIn(value: unknown): number {
  if (typeof value === 'string') return value.length;
  if (typeof value !== 'object' || value === null) return 8;
  let count = 0;
  for (const inner of Object.values(value)) count += 8 + charactersIn(inner);
  return count;
}

/** Escaping can make JSON six times as long as its text, which is too much to build in one piece. */
export const isLarge = (value: unknown): boolean => charactersIn(value) > LARGE_CHARACTERS;

/** The text of `JSON.stringify`, in small parts. */
export function* jsonParts(value: unknown): Generator<string> {
  if (typeof value !== 'object' || value === null || charactersIn(value) < CHUNK_CHARACTERS) {
    yield JSON.stringify(value ?? null);
    return;
  }
  const isList = Array.isArray(value);
  let separator = '';
  yield isList ? '[' : '{';
  for (const [name, inner] of Object.entries(value)) {
    if (inner === undefined && !isList) continue;
    yield isList ? separator : `${separator}${JSON.stringify(name)}:`;
    yield* jsonParts(inner);
    separator = ',';
  }
  yield isList ? ']' : '}';
}
