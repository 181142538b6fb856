import { decrypt, encrypt } from './envelope.ts';
import { CryptoError } from './errors.ts';

// A frame is: length (4 bytes) | that many bytes
const LENGTH_BYTES = 4;
const MAX_FRAME_BYTES = 256 * 1024 * 1024;

const malformed = (message: string): CryptoError => new CryptoError('unknown_format', message);

export function toFrame(content: Buffer): Buffer {
  if (content.length > MAX_FRAME_BYTES) throw malformed('A frame exceeds the limit of 256 MiB.');
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32BE(content.length);
  return Buffer.concat([length, content]);
}

export async function* readFrames(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer, void> {
  let parts: Buffer[] = [];
  let buffered = 0;
  let wanted = LENGTH_BYTES;
  let atLength = true;
  for await (const chunk of chunks) {
    parts.push(chunk);
    buffered += chunk.length;
    while (buffered >= wanted) {
      const all = parts.length === 1 && parts[0] ? parts[0] : Buffer.concat(parts);
      const piece = all.subarray(0, wanted);
      parts = [all.subarray(wanted)];
      buffered -= wanted;
      wanted = atLength ? piece.readUInt32BE() : LENGTH_BYTES;
      if (wanted > MAX_FRAME_BYTES) throw malformed('A frame exceeds the limit of 256 MiB.');
      if (!atLength) yield piece;
      atLength = !atLength;
    }
  }
  if (buffered > 0 || !atLength) throw malformed('The data is truncated: the last frame is incomplete.');
}

/** Encrypts a stream of any length. A frame is bound to its position, and an empty one marks the end. */
export class SealedFrames {
  readonly #key: Buffer;
  #position = 0;

  constructor(key: Buffer) {
    this.#key = key;
  }

  seal(content: Buffer): Buffer {
    return toFrame(encrypt(this.#key, 1, content, [String(this.#position++)]));
  }

  end(): Buffer {
    return this.seal(Buffer.alloc(0));
  }

  async *open(frames: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let ended = false;
    for await (const frame of frames) {
      const content = decrypt(this.#key, frame, [String(this.#position++)]);
      ended = content.length === 0;
      if (!ended) yield content;
    }
    if (!ended) throw malformed('The data is truncated: the end marker is missing.');
  }
}
