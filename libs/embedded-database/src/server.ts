import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { open, readFile, rm } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { launcherFor } from './binaries.ts';
import { type Cluster, openCluster, SUPERUSER } from './cluster.ts';

const POLL_MS = 50;
const TIMEOUT_MS = 60_000;
const STARTING_OR_STOPPING = '57P03';

export interface EmbeddedDatabase {
  /** A superuser's connection string for the `postgres` database. */
  url: string;
  port: number;
  stop(): Promise<void>;
}

export interface EmbeddedDatabaseOptions {
  directory: string;
  /** A free port when left out. */
  port?: number;
  /** Server settings, such as `{ max_connections: '200' }`. */
  settings?: Record<string, string>;
}

const urlOf = (cluster: Cluster, port: number): string =>
  `postgres://${SUPERUSER}:${cluster.password}@127.0.0.1:${port}/postgres`;

const pidFileOf = (cluster: Cluster): string => join(cluster.dataDirectory, 'postmaster.pid');

async function probe(url: string): Promise<'ready' | 'busy' | 'absent'> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
  try {
    await client.connect();
    await client.end();
    return 'ready';
  } catch (error) {
    return error instanceof pg.DatabaseError && error.code === STARTING_OR_STOPPING ? 'busy' : 'absent';
  }
}

async function until(condition: () => boolean | Promise<boolean>, failure: string): Promise<void> {
  const deadline = Date.now() + TIMEOUT_MS;
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(failure);
    await sleep(POLL_MS);
  }
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Cleans up after a kill -9, which leaves either an orphaned server or a stale PID file. */
async function clearPreviousRun(cluster: Cluster): Promise<void> {
  const pidFile = pidFileOf(cluster);
  if (!existsSync(pidFile)) return;
  const [pid, , , port] = (await readFile(pidFile, 'utf8')).split('\n').map(Number);

  // The PID may have been reused, so send the signal only if our server still responds.
  if (pid && port && (await probe(urlOf(cluster, port))) !== 'absent') {
    process.kill(pid, 'SIGINT');
    await until(() => !existsSync(pidFile), 'The embedded database of an earlier run did not stop.');
  }
  await rm(pidFile, { force: true });
}

/** Starts a real PostgreSQL on loopback, with a password, keeping its files in `directory`. */
export async function startEmbeddedDatabase(options: EmbeddedDatabaseOptions): Promise<EmbeddedDatabase> {
  const cluster = await openCluster(options.directory);
  await clearPreviousRun(cluster);

  const port = options.port ?? (await freePort());
  const settings = { listen_addresses: '127.0.0.1', unix_socket_directories: '', port, ...options.settings };
  const flags = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
  const launcher = await launcherFor(cluster.dataDirectory);
  const logFile = join(options.directory, 'postgres.log');
  const log = await open(logFile, 'w', 0o600);

  // Detached, so that Ctrl-C reaches its clients first and they can finish their work.
  const server = spawn(launcher.program('postgres'), ['-D', launcher.dataPath, ...flags], {
    ...launcher.options,
    detached: true,
    stdio: ['ignore', log.fd, log.fd],
  });
  const exited = once(server, 'exit');
  await log.close();

  const url = urlOf(cluster, port);
  const failure = `The embedded database did not start. Its log is ${logFile}.`;
  await until(async () => {
    if (server.exitCode !== null || server.signalCode !== null) throw new Error(failure);
    return (await probe(url)) === 'ready';
  }, failure);

  return {
    url,
    port,
    async stop() {
      server.kill('SIGINT');
      await exited;
    },
  };
}
