import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { setDefaultCACertificates } from 'node:tls';
import { startEmbeddedDatabase } from '@keyturn/embedded-database';
import { Browser, serverSettings, startSandbox } from '@keyturn/sandbox';
import { newKeys } from '../testing/keys.ts';
import { freePort } from '../testing/ports.ts';
import { scratchDirectory } from '../testing/scratch.ts';
import { querySql } from '../testing/sql.ts';
import { PostgresProxy } from './postgres-proxy.ts';
import { randomStream } from './random.ts';
import { bundleServer, Server } from './server.ts';

const QUIET_WITHIN_MS = 5 * 60_000;
const POLL_MS = 200;

/** Two servers on one database, the sandbox, and a second PostgreSQL as an outside system. */
export class Stage {
  servers = [];
  /** What scenarios have started beside the stage. */
  cleanUps = [];
  #directory = scratchDirectory();
  #database;
  #token;
  #calls = 0;

  constructor(options, report) {
    Object.assign(this, { options, report });
    this.deadline = Date.now() + options.minutes * 60_000;
  }

  async start() {
    const behaviour = {
      replicationDelayMs: 300,
      replicaLagMs: 700,
      staleReads: { forMs: this.options.staleMs, replicas: 2 },
      deploymentMs: 400,
    };
    const databasePort = await freePort();
    [this.sandbox, this.#database, this.postgres] = await Promise.all([
      startSandbox({ directory: join(this.#directory.path, 'sandbox'), inMemory: true, behaviour }),
      this.#startDatabase('keyturn', databasePort),
      this.#startDatabase('outside'),
    ]);
    setDefaultCACertificates([readFileSync(this.sandbox.caFile, 'utf8')]);
    this.postgresProxy = await new PostgresProxy(this.postgres.port, this.sandbox.faults).start();

    const ports = [await freePort(), await freePort()];
    const shared = {
      ...serverSettings(this.sandbox, `http://localhost:${ports[0]}`),
      HOST: '127.0.0.1',
      DATABASE_URL: this.#database.url,
      ...newKeys(),
      KEYTURN_LOG_LEVEL: 'warn',
      KEYTURN_API_RATE_LIMIT: '10000',
      KEYTURN_VERIFY_INTERVAL_MS: '20',
      KEYTURN_LEASE_SETTLE_SECONDS: String(Math.ceil(this.options.staleMs / 1000) + 2),
      NODE_COMPILE_CACHE: join(this.#directory.path, 'compile-cache'),
    };
    const preloads = ['short-timeouts', 'kill-points'];
    if (this.options.withoutIntent) preloads.push('without-intent');
    if (this.options.trustingReads) preloads.push('trusting-reads');
    if (this.options.withoutRefresh) preloads.push('without-refresh');
    const program = await bundleServer(join(this.#directory.path, 'server'), preloads);
    const crashes = this.report.watch('servers that crashed by themselves');
    for (const port of ports) {
      const logFile = join(this.#directory.path, `server-${port}.log`);
      const server = new Server({
        environment: { ...shared, PORT: String(port) },
        program,
        logFile,
        onCrash: (text) => crashes.push(text),
      });
      this.servers.push(server);
      server.start();
    }
    if (!(await this.until(() => this.servers.every(({ isReady }) => isReady))))
      throw new Error('The servers did not start.');
    this.#token = await this.#signIn(this.servers[0].url);
  }

  random(name) {
    return randomStream(this.options.seed, name);
  }

  /** Gives what `look` finds once that is something, or nothing when time is up. */
  async until(look, { deadline = this.deadline, everyMs = POLL_MS } = {}) {
    while (Date.now() < deadline) {
      const found = await look();
      if (found) return found;
      await sleep(everyMs);
    }
  }

  /** Calls the API as a client behind a load balancer would: again and again until some server answers. */
  async request(method, path, body, headers = {}) {
    const attempt = async () => {
      const ready = this.servers.filter(({ isReady }) => isReady);
      if (ready.length === 0) return undefined;
      const response = await fetch(`${ready[this.#calls++ % ready.length].url}/api/v1${path}`, {
        method,
        headers: {
          authorization: `Bearer ${this.#token}`,
          ...(body && { 'content-type': 'application/json' }),
          ...headers,
        },
        body: body && JSON.stringify(body),
      });
      const text = await response.text();
      if (response.status === 500) this.report.count('API: answers of 500');
      return [500, 503].includes(response.status)
        ? undefined
        : { status: response.status, body: text && JSON.parse(text) };
    };
    // While servers die every few seconds, a request that waits for its result may be cut off for minutes on end.
    const deadline = Math.max(this.deadline, Date.now() + QUIET_WITHIN_MS);
    const answer = await this.until(() => attempt().catch(() => undefined), { deadline });
    if (!answer) throw new Error(`No server answered ${method} ${path}.`);
    return answer;
  }

  async api(method, path, body) {
    const answer = await this.request(method, path, body);
    if (answer.status >= 300) throw new Error(`${method} ${path} answered ${JSON.stringify(answer.body)}`);
    return answer.body;
  }

  async restartDatabase() {
    await this.#database.stop();
    await sleep(1000);
    this.#database = await this.#startDatabase('keyturn', this.#database.port);
  }

  /** Waits for every operation to end by itself. */
  async untilQuiet() {
    const unfinished = () =>
      querySql(this.#database.url, 'SELECT kind, steps FROM operations WHERE finished_at IS NULL');
    await this.until(async () => (await unfinished()).length === 0, {
      deadline: Date.now() + QUIET_WITHIN_MS,
    });
    const describe = ({ kind, steps }) =>
      `${kind}: ${JSON.stringify(steps.find(({ status }) => status !== 'completed'))}`;
    this.report.watch('operations that never ended').push(...(await unfinished()).map(describe));
  }

  async stop({ keepFiles = false } = {}) {
    await Promise.all(this.servers.map((server) => server.stop()));
    for (const cleanUp of this.cleanUps) await cleanUp();
    this.postgresProxy?.stop();
    await Promise.all([this.sandbox?.stop(), this.#database?.stop(), this.postgres?.stop()]);
    if (keepFiles) process.stderr.write(`Logs and databases are kept in ${this.#directory.path}\n`);
    else this.#directory.remove();
  }

  #startDatabase(name, port) {
    return startEmbeddedDatabase({
      directory: join(this.#directory.path, name),
      port,
      settings: { fsync: 'off' },
    });
  }

  async #signIn(origin) {
    const browser = new Browser();
    await browser.visit(`${origin}/api/v1/auth/sso/entra/login?login_hint=admin@contoso.example`);
    const headers = { origin, 'content-type': 'application/json' };
    const answer = await browser.request(`${origin}/api/v1/tokens`, {
      method: 'POST',
      headers,
      body: '{"name":"chaos"}',
    });
    return (await answer.json()).token;
  }
}
