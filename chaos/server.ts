import { fork } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundleAsPackage } from '../scripts/bundle.ts';

const LOOPBACK_ONLY = new URL('../testing/loopback-only.mjs', import.meta.url).href;

/** Bundles the server together with modules from preload/, so that they patch its own classes. */
export async function bundleServer(directory, preloads) {
  const entries = Object.fromEntries(preloads.map((name) => [name, `chaos/preload/${name}.ts`]));
  const dist = await bundleAsPackage({ server: 'apps/api/dist/main.js', ...entries }, directory);
  const imports = [LOOPBACK_ONLY, ...preloads.map((name) => pathToFileURL(join(dist, `${name}.js`)).href)];
  return { main: join(dist, 'server.js'), execArgv: imports.map((url) => `--import=${url}`) };
}

/** The production server as a process that is started again whenever it dies, as Kubernetes would. */
export class Server {
  isReady = false;
  /** Decides what happens at each point that the server reaches. It resolves to true to have it killed. */
  onPoint = async () => false;
  #child;
  #stopped = false;

  constructor({ environment, program, logFile, onCrash }) {
    Object.assign(this, { environment, program, logFile, onCrash });
    this.url = `http://localhost:${environment.PORT}`;
  }

  start() {
    const log = openSync(this.logFile, 'a');
    const { main, execArgv } = this.program;
    const child = fork(main, { env: this.environment, execArgv, stdio: ['ignore', log, log, 'ipc'] });
    closeSync(log);
    this.#child = child;

    child.on('message', (message) => {
      if (message === 'ready') this.isReady = !child.killed;
      else void this.#answer(child, message);
    });
    child.on('exit', (code) => {
      // It refuses to start while the database is down, which is no crash.
      if (this.isReady && !child.killed)
        this.onCrash(`A server ended by itself with ${code}. See ${this.logFile}.`);
      this.isReady = false;
      if (!this.#stopped) this.start();
    });
  }

  async stop() {
    this.#stopped = true;
    if (this.#child?.kill('SIGKILL')) await once(this.#child, 'exit');
  }

  async #answer(child, { ticket, point }) {
    if (child.killed) return;
    if (await this.onPoint(point, () => !child.killed)) {
      this.isReady = false;
      child.kill('SIGKILL');
    } else child.send({ ticket }, () => undefined);
  }
}
