import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { freePort } from '../../testing/ports.ts';
import { scratchDirectory } from '../../testing/scratch.ts';

async function secondsToReady(port, directory) {
  const startedAt = performance.now();
  const npm = spawn('npm', ['start', '--', '--port', String(port), '--data-dir', directory], {
    cwd: join(import.meta.dirname, '../..'),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(npm, 'close');
  const ready = new Promise((resolve) =>
    npm.stdout.on('data', (chunk) => String(chunk).includes('Keyturn is running') && resolve(true)),
  );
  if ((await Promise.race([ready, closed])) !== true) throw new Error('The demo did not start.');
  const seconds = (performance.now() - startedAt) / 1000;
  npm.kill('SIGTERM');
  await closed;
  return seconds;
}

export async function start() {
  const [port, warmUp, directory] = [await freePort(), scratchDirectory(), scratchDirectory()];
  try {
    // This one may have to install and build.
    await secondsToReady(port, warmUp.path);
    const [first, again] = [
      await secondsToReady(port, directory.path),
      await secondsToReady(port, directory.path),
    ];
    return [
      ['`npm start` to ready, creating the sample data', `${first.toFixed(1)} s`, 'under 8 s', first < 8],
      ['`npm start` to ready, with its data there', `${again.toFixed(1)} s`, 'under 8 s', again < 8],
    ];
  } finally {
    for (const used of [warmUp, directory]) used.remove();
  }
}
