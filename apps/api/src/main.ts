import { keepHeapSmall } from './platform/heap.ts';
import { StartupError } from './platform/startup-error.ts';
import { startReloadingServer } from './reloading-server.ts';

const SHUTDOWN_LIMIT_MS = 25_000;

keepHeapSmall();

try {
  const server = await startReloadingServer({ ...process.env });

  let stopping: Promise<never> | undefined;
  const stop = (): void => {
    // Interrupted work is not lost: another replica, or the next start, resumes it.
    setTimeout(() => process.exit(1), SHUTDOWN_LIMIT_MS).unref();
    stopping ??= server.stop().then(() => process.exit(0));
  };
  process.on('SIGTERM', stop).on('SIGINT', stop);

  // A supervisor with an IPC channel is told when the server is ready, and the server stops when the supervisor exits.
  process.on('disconnect', stop);
  process.send?.('ready');
} catch (error) {
  if (!(error instanceof StartupError)) throw error;
  process.stderr.write(`Keyturn cannot start. ${error.message}\n`);
  process.exit(1);
}
