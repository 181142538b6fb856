import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { launcherFor } from './binaries.ts';

export const SUPERUSER = 'keyturn';

export interface Cluster {
  dataDirectory: string;
  password: string;
}

async function initdb(directory: string, password: string): Promise<void> {
  const launcher = await launcherFor(directory);
  const passwordFile = join(tmpdir(), `keyturn-initdb-${randomBytes(8).toString('hex')}`);
  await writeFile(passwordFile, password, { mode: 0o600, flag: 'wx' });
  try {
    await launcher.share(passwordFile);
    const flags = ['--auth=scram-sha-256', '--encoding=UTF8', '--locale=C', `--username=${SUPERUSER}`];
    const child = spawn(
      launcher.program('initdb'),
      [...flags, `--pwfile=${passwordFile}`, launcher.dataPath],
      {
        ...launcher.options,
        stdio: ['ignore', 'ignore', 'pipe'],
      },
    );
    const [complaint] = await Promise.all([text(child.stderr), once(child, 'close')]);
    if (child.exitCode !== 0)
      throw new Error(`The embedded database could not be created: ${complaint.trim()}`);
  } finally {
    await rm(passwordFile);
  }
}

/** Opens the cluster in `directory`, creating it first if there is none. */
export async function openCluster(directory: string): Promise<Cluster> {
  const dataDirectory = join(directory, 'data');
  const passwordFile = join(directory, 'password');

  if (!existsSync(dataDirectory)) {
    // Create it in a temporary folder and rename it, so that an interrupted first start leaves no partial cluster.
    const staging = join(directory, 'data.new');
    await rm(staging, { recursive: true, force: true });
    await mkdir(staging, { recursive: true, mode: 0o700 });
    const password = randomBytes(24).toString('hex');
    await writeFile(passwordFile, password, { mode: 0o600 });
    await initdb(staging, password);
    await rename(staging, dataDirectory);
  }
  return { dataDirectory, password: await readFile(passwordFile, 'utf8') };
}
