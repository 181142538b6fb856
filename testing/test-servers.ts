import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findTool } from '../scripts/system-tools.ts';
import { scratchDirectory } from './scratch.ts';

const NOBODY = 65_534;

/** PostgreSQL and PgBouncer refuse to run as root. */
export const UNPRIVILEGED = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

/** A temporary folder that belongs to the user who runs the servers. `write` returns the file's path. */
export function serverDirectory() {
  const directory = scratchDirectory();
  const share = (path) => {
    if (UNPRIVILEGED) chownSync(path, NOBODY, NOBODY);
    return path;
  };
  share(directory.path);
  return {
    ...directory,
    write(name, content) {
      writeFileSync(join(directory.path, name), content, { mode: 0o600 });
      return share(join(directory.path, name));
    },
  };
}

/** Runs a server in the foreground, and resolves when its output matches `ready`. Stopping it removes the folder. */
export async function startTestServer(
  tool,
  args,
  { directory, ready, signal = 'SIGKILL', user = UNPRIVILEGED },
) {
  const child = spawn(findTool(tool) ?? tool, args, { ...user, cwd: directory.path, env: { LC_ALL: 'C' } });
  const exited = once(child, 'close');
  const server = {
    child,
    output: '',
    async stop() {
      child.kill(signal);
      await exited;
      directory.remove();
    },
  };
  const started = new Promise((resolve) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (chunk) => ready.test((server.output += chunk)) && resolve(true));
  });
  if ((await Promise.race([started, exited])) === true) return server;
  directory.remove();
  throw new Error(`${tool} did not start:\n${server.output}`);
}
