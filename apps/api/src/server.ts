import type { INestApplication } from '@nestjs/common';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { DestinationStream, Logger as Pino } from 'pino';
import { createApp } from './app.ts';
import { Jobs, Sweeps } from './background/index.ts';
import { checkRootKey } from './encryption/index.ts';
import { TenantAdmission } from './installation/index.ts';
import { migrate } from './platform/database/migrate.ts';
import { checkPoolerSize } from './platform/database/pooling.ts';
import { Traffic } from './platform/http/traffic.ts';
import { Database, Metrics, Redis, type Settings, StartupError, VERSION } from './platform/index.ts';
import { createLogger } from './platform/logger.ts';
import { configureOutbound } from './platform/outbound.ts';

export interface Server {
  app: INestApplication;
  /** Finishes running requests and jobs, then disconnects from the database. */
  stop(): Promise<void>;
}

type Listen = (options: { host: string; port: number; reusePort: boolean }) => Promise<unknown>;

async function listen(start: Listen, port: number, { host, reloadsSettings }: Settings): Promise<void> {
  try {
    await start({ host, port, reusePort: reloadsSettings && process.platform === 'linux' });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE') throw new StartupError(`Port ${port} is already in use.`);
    if (syscall) throw new StartupError(`Cannot listen on ${host}:${port} (${code}). Check HOST and PORT.`);
    throw error;
  }
}

/** Migrates the database and connects the application to it. */
export async function connectApp(settings: Settings, logger: Pino): Promise<NestFastifyApplication> {
  await migrate(settings.databaseUrl, (owner) => checkRootKey(owner, settings), { logger });
  const warning = await checkPoolerSize(settings);
  if (warning) logger.warn(warning);
  const app = await createApp(settings, logger);
  try {
    await app.get(Database).connect();
    await app.get(Jobs).connect();
    await app.get(Redis).connect();
  } catch (error) {
    await app.close();
    throw error;
  }
  return app;
}

export async function startServer(settings: Settings, logDestination?: DestinationStream): Promise<Server> {
  const logger = createLogger(settings.logLevel, logDestination);
  await configureOutbound(settings);
  const app = await connectApp(settings, logger);
  try {
    await app.get(TenantAdmission).admitFirstOrganization();
    await listen((options) => app.listen(options), settings.port, settings);
    if (settings.metricsPort)
      await listen((options) => app.get(Metrics).listen(options), settings.metricsPort, settings);
  } catch (error) {
    await app.close();
    throw error;
  }
  if (settings.runsJobs) {
    app.get(Jobs).startWorking();
    app.get(Sweeps).start();
  }
  logger.info({ version: VERSION, url: settings.publicOrigin }, 'Keyturn is ready');
  return {
    app,
    stop: () =>
      app
        .get(Traffic)
        .drain()
        .then(() => app.close()),
  };
}
