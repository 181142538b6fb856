import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { codeOf, StoreError } from '../errors.ts';

export function unusable(path: string, error: unknown): StoreError {
  const fix =
    'Check its owner and the free space, or point XDG_STATE_HOME and XDG_DATA_HOME at a writable folder.';
  return new StoreError(`${path} cannot be used (${codeOf(error)}).`, fix);
}

export const makePrivateFolder = (path: string): Promise<unknown> =>
  mkdir(path, { recursive: true, mode: 0o700 });

export async function readIfPresent(path: string): Promise<string | undefined> {
  try {
    return await readFile(path, 'utf8');
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(codeOf(error) ?? '')) return undefined;
    throw unusable(path, error);
  }
}

/** A reader sees the old file or the new one, whenever this process dies. */
export async function writePrivately(path: string, text: string): Promise<void> {
  const draft = `${path}.${randomUUID()}`;
  try {
    await makePrivateFolder(dirname(path));
    await writeFile(draft, text, { mode: 0o600, flag: 'wx', flush: true });
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw unusable(path, error);
  }
}
