import { randomUUID } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { CryptoError, generateKey, readFrames, type RootKey, SealedFrames, toFrame } from '@keyturn/crypto';
import { z } from 'zod';
import { isDatabaseDown, StartupError } from '../platform/index.ts';

// MAGIC, a frame with the header in JSON, then sealed frames: one gzipped JSON record each.
const MAGIC = Buffer.from('keyturn backup 1\n');
const BOUND_TO = ['backup'];

const header = z.object({ root_key_id: z.string(), wrapped_key: z.base64() });

const damaged = (): StartupError =>
  new StartupError('The backup is damaged, altered or cut short. Nothing was restored.');

function explainFileError(path: string, error: unknown): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  const ofTheFile =
    syscall && ['open', 'read', 'write', 'rename', 'fsync'].includes(syscall) && !isDatabaseDown(error);
  return ofTheFile ? new StartupError(`${path} cannot be used (${code}).`) : error;
}

/** The file gets its final name only after it is complete and flushed to disk. */
export async function writeArchive(
  path: string,
  root: RootKey,
  records: AsyncIterable<object>,
): Promise<void> {
  const key = generateKey();
  const wrapped_key = (await root.wrap(key, BOUND_TO)).toString('base64');
  async function* content(): AsyncGenerator<Buffer> {
    const frames = new SealedFrames(key);
    yield Buffer.concat([MAGIC, toFrame(Buffer.from(JSON.stringify({ root_key_id: root.id, wrapped_key })))]);
    for await (const record of records) yield frames.seal(await promisify(gzip)(JSON.stringify(record)));
    yield frames.end();
  }

  const partial = `${path}.${randomUUID()}.partial`;
  try {
    if (existsSync(path))
      throw new StartupError(`${path} already exists and was not overwritten. Choose another path.`);
    await writeFile(partial, content(), { mode: 0o600, flag: 'wx', flush: true });
    await rename(partial, path);
  } catch (error) {
    throw explainFileError(path, error);
  } finally {
    await rm(partial, { force: true });
  }
}

/** Yields each record only after authenticating it, and throws at the end if any are missing. */
export async function* readArchive(
  path: string,
  rootKeyOf: (id: string) => RootKey,
): AsyncGenerator<unknown, void> {
  try {
    const start = Buffer.concat(await createReadStream(path, { end: MAGIC.length - 1 }).toArray());
    if (!start.equals(MAGIC))
      throw new StartupError(`${path} is not a Keyturn backup in a format that this release reads.`);

    const frames = readFrames(createReadStream(path, { start: MAGIC.length }));
    const { root_key_id, wrapped_key } = header.parse(JSON.parse(String((await frames.next()).value)));
    const key = await rootKeyOf(root_key_id).unwrap(Buffer.from(wrapped_key, 'base64'), BOUND_TO);
    for await (const record of new SealedFrames(key).open(frames))
      yield JSON.parse(String(await promisify(gunzip)(record)));
  } catch (error) {
    if (error instanceof CryptoError || error instanceof SyntaxError || error instanceof z.ZodError)
      throw damaged();
    throw explainFileError(path, error);
  }
}
