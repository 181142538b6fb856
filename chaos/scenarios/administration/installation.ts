import { join } from 'node:path';
import { backup, restore, settingsFrom } from '../../../apps/api/dist/commands.js';
import { Client } from '../../../testing/client.ts';
import { freePort } from '../../../testing/ports.ts';
import { scratchDirectory } from '../../../testing/scratch.ts';
import { querySql } from '../../../testing/sql.ts';
import { Server } from '../../server.ts';

const ignore = () => undefined;

/** A server and a database beside the stage's, since a restore would take the other scenarios back in time too. */
export class Installation {
  #directory = scratchDirectory();
  #made = 0;

  constructor(stage) {
    Object.assign(this, { stage, sandbox: stage.sandbox });
  }

  async start() {
    const PORT = String(await freePort());
    const url = `http://localhost:${PORT}`;
    const { environment } = this.stage.servers[0];
    const moved = Object.entries(environment).map(([name, value]) => [
      name,
      value.replace(this.stage.servers[0].url, url),
    ]);
    this.environment = { ...Object.fromEntries(moved), PORT, DATABASE_URL: await this.#createDatabase() };
    await this.#startServer();
    this.client = new Client(url);
    await this.client.browser.visit(`${url}/api/v1/auth/sso/entra/login?login_hint=admin@contoso.example`);
    return this;
  }

  request = (...request) => this.client.request(...request);
  api = (...request) => this.client.ok(...request);
  sql = (text) => querySql(this.environment.DATABASE_URL, text);

  async backUp() {
    const file = join(this.#directory.path, `${this.#made++}.backup`);
    await backup(settingsFrom(this.environment), file, ignore);
    return file;
  }

  /** The server is killed wherever it is, as in a disaster. */
  async restore(file) {
    await this.server.stop();
    this.environment = { ...this.environment, DATABASE_URL: await this.#createDatabase() };
    await restore(settingsFrom(this.environment), file, ignore);
    await this.#startServer();
  }

  async stop() {
    await this.server?.stop();
    this.#directory.remove();
  }

  async #createDatabase() {
    const name = `administration_${this.#made++}`;
    await querySql(this.stage.postgres.url, `CREATE DATABASE ${name}`);
    return this.stage.postgres.url.replace(/postgres$/, name);
  }

  async #startServer() {
    const { preloads, logFile, onCrash } = this.stage.servers[0];
    this.server = new Server({
      environment: this.environment,
      preloads,
      logFile: `${logFile}.administration`,
      onCrash,
    });
    this.server.start();
    if (!(await this.stage.until(() => this.server.isReady))) throw new Error('The server did not start.');
  }
}
