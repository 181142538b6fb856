import { DemoError } from './demo-error.ts';
import { startDemo } from './demo.ts';
import { parseOptions, USAGE } from './options.ts';
import { Teardown } from './teardown.ts';

const teardown = new Teardown();

async function exit(code: number): Promise<never> {
  await teardown.run();
  process.exit(code);
}

async function fail(error: unknown): Promise<never> {
  // The message is empty if the server has already printed why it did not start.
  const message =
    error instanceof DemoError ? error.message : `Keyturn cannot start. ${(error as Error).message}`;
  if (message) process.stderr.write(`${message}\n`);
  return exit(1);
}

async function start(args: string[]): Promise<void> {
  const options = parseOptions(args);
  await (options ? startDemo(options, teardown, fail) : exitWithUsage());
}

function exitWithUsage(): Promise<never> {
  process.stdout.write(USAGE);
  return exit(0);
}

/** Runs the demo until a signal or a failure ends this process. */
export function runDemo(args: string[]): void {
  const started = start(args).catch(fail);

  // Wait for startup to finish first, so that every started process is registered and gets stopped.
  for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) {
    process.on(event, () => void started.then(() => exit(0)));
  }
}
