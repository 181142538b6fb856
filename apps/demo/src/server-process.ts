import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DemoError } from './demo-error.ts';

const SETTLE_MS = 300;

/** Watch mode runs the compiler's output. Otherwise, `#server` in the nearest package.json points to the bundle. */
const serverProgram = (watch: boolean): string =>
  fileURLToPath(watch ? import.meta.resolve('@keyturn/api/main') : import.meta.resolve('#server'));

/** The production server, as a child process. */
export class ServerProcess {
  #child: ChildProcess | undefined;

  constructor(
    private readonly watched: boolean,
    private readonly environment: NodeJS.ProcessEnv,
    private readonly logFile: string,
    private readonly onCrash: (error: Error) => unknown,
  ) {}

  async start(): Promise<void> {
    const log = openSync(this.logFile, 'a', 0o600);
    const child = fork(serverProgram(this.watched), {
      env: this.environment,
      stdio: ['ignore', log, 'inherit', 'ipc'],
    });
    closeSync(log);
    this.#child = child;

    const exited = once(child, 'exit');
    const [first] = await Promise.race([once(child, 'message') as Promise<unknown[]>, exited]);
    if (first !== 'ready') throw new DemoError('');
    void exited.then(([code]) => {
      if (this.#child === child && code !== 0)
        this.onCrash(new DemoError(`The server stopped. Its log is ${this.logFile}.`));
    });
  }

  async stop(): Promise<void> {
    const child = this.#child;
    this.#child = undefined;
    if (child?.kill('SIGTERM')) await once(child, 'exit');
  }

  /** Restarts the server whenever the compiler writes new files. Returns a function that stops watching. */
  restartOnChange(): () => void {
    let timer: NodeJS.Timeout | undefined;
    let restarts = Promise.resolve();
    const restart = async (): Promise<void> => {
      await this.stop();
      await this.start().then(
        () => process.stdout.write('The server was restarted.\n'),
        () => process.stdout.write('The server failed to start. It restarts after the next code change.\n'),
      );
    };
    const api = dirname(serverProgram(true));
    const libraries = ['connectors', 'contracts', 'crypto'].map((name) =>
      join(api, '../../../libs', name, 'dist'),
    );
    const watchers = [api, ...libraries].map((directory) =>
      watch(directory, { recursive: true }, () => {
        clearTimeout(timer);
        timer = setTimeout(() => void (restarts = restarts.then(restart)), SETTLE_MS);
      }),
    );
    return () => watchers.forEach((watcher) => watcher.close());
  }
}
