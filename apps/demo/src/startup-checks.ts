import { hash } from 'node:crypto';
import { once } from 'node:events';
import { realpath, rm } from 'node:fs/promises';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export async function checkPortIsFree(port: number): Promise<void> {
  const probe = createServer().listen(port, '127.0.0.1');
  try {
    await once(probe, 'listening');
  } catch (error) {
    const taken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const complaint = `Port ${port} ${taken ? 'is already in use' : 'cannot be opened by this user'}. Choose another with --port.`;
    throw new Error(complaint, { cause: error });
  }
  await once(probe.close(), 'close');
}

/** Locks the data folder with a socket. Unlike a PID file, a socket is released however its process exits. */
export async function lockDirectory(directory: string): Promise<Server> {
  const name = `keyturn-demo-${hash('sha256', await realpath(directory)).slice(0, 16)}`;
  const path = process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : join(tmpdir(), name);

  const probe = connect(path);
  const answered = await once(probe, 'connect').then(
    () => true,
    () => false,
  );
  probe.destroy();
  if (answered) throw new Error(`Another demo is using ${directory}. Choose another folder with --data-dir.`);

  if (process.platform !== 'win32') await rm(path, { force: true });
  const claim = createServer((socket) => socket.destroy()).listen(path);
  await once(claim, 'listening');
  return claim;
}
