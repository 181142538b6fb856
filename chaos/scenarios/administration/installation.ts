import { join } from 'node:path';
import { Browser } from '@keyturn/sandbox';
import { backup, restore, settingsFrom } from '../../../apps/api/dist/commands.js';
import { freePort } from '../../../testing/ports.ts';
import { scratchDirectory } from '../../../testing/scratch.ts';
import { querySql } from '../../../testing/sql.ts';
import { Server } from '../../server.ts';

const ignore = () => undefined;

/** A server and a database beside the stage's, since a restore would take the other scenarios back in time too. */
export class Installation {
  #directory = scratchDirectory();
  #browser = new Browser();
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
    await this.#browser.visit(`${url}/api/v1/auth/sso/entra/login?login_hint=admin@contoso.example`);
    return this;
  }

  request = async (method, path, body) => {
    const { url } = this.server;
    const response = await this.#browser.request(`${url}/api/v1${path}`, {
      method,
      headers: { origin: url, ...(body && { 'content-type': 'application/json' }) },
      body: body && JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, body: text && JSON.parse(text) };
  };

  api = async (method, path, body) => {
    const answer = await this.request(method, path, body);
    if (answer.status >= 300) throw new Error(`${method} ${path} returned ${JSON.stringify(answer.body)}`);
    return answer.body;
  };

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
    const { program, logFile, onCrash } = this.stage.servers[0];
    this.server = new Server({
      environment: this.environment,
      program,
      logFile: `${logFile}.administration`,
      onCrash,
    });
    this.server.start();
    if (!(await this.stage.until(() => this.server.isReady))) throw new Error('The server did not start.');
  }
}
