import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { findTool } from '../scripts/system-tools.ts';
import { freePort } from './ports.ts';

/** A real Redis on loopback that keeps nothing on disk. */
export async function startRedis(port) {
  port ??= await freePort();
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--save', ''];
  const child = spawn(findTool('redis-server') ?? 'redis-server', args, {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const ready = new Promise((resolve) =>
    child.stdout.on('data', (chunk) => /Ready to accept/i.test(chunk) && resolve(true)),
  );
  if ((await Promise.race([ready, exited])) !== true) throw new Error('Redis did not start.');
  return {
    url: `redis://127.0.0.1:${port}`,
    port,
    child,
    async stop() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}
