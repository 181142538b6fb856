import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { codeOf, StoreError } from '../errors.ts';

export function storeAccessError(path: string, error: unknown): StoreError {
  const fix =
    'Check the permissions and free disk space, or set XDG_STATE_HOME and XDG_DATA_HOME to a writable folder.';
  return new StoreError(`Cannot read or write ${path} (${codeOf(error)}).`, fix);
}

export const makePrivateFolder = (path: string): Promise<unknown> =>
  mkdir(path, { recursive: true, mode: 0o700 });

export async function readIfPresent(path: string): Promise<string | undefined> {
  try {
    return await readFile(path, 'utf8');
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(codeOf(error) ?? '')) return undefined;
    throw storeAccessError(path, error);
  }
}

/** Writes atomically: a reader sees the old file or the new one, even if this process crashes. */
export async function writePrivately(path: string, text: string): Promise<void> {
  const draft = `${path}.${randomUUID()}`;
  try {
    await makePrivateFolder(dirname(path));
    await writeFile(draft, text, { mode: 0o600, flag: 'wx', flush: true });
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw storeAccessError(path, error);
  }
}
