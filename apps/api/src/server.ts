import type { INestApplication } from '@nestjs/common';
import type { DestinationStream } from 'pino';
import { createApp } from './app.ts';
import { Admission } from './installation/index.ts';
import { checkRootKey } from './keys/index.ts';
import { Sweeps } from './organizations/index.ts';
import { migrate } from './platform/database/migrate.ts';
import { Database, Jobs, type Settings, StartupError, VERSION } from './platform/index.ts';
import { createLogger } from './platform/logger.ts';
import { trustCertificates } from './platform/trust.ts';

export interface Server {
  app: INestApplication;
  /** Finishes the requests and jobs in hand, then lets go of the database. */
  stop(): Promise<void>;
}

async function listen(app: INestApplication, { host, port }: Settings): Promise<void> {
  try {
    await app.listen(port, host);
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE') throw new StartupError(`Port ${port} is already in use.`);
    if (syscall)
      throw new StartupError(`It cannot listen on ${host}:${port} (${code}). Check HOST and PORT.`);
    throw error;
  }
}

export async function startServer(settings: Settings, logDestination?: DestinationStream): Promise<Server> {
  const logger = createLogger(settings.logLevel, logDestination);
  if (settings.caFile) trustCertificates(settings.caFile);
  await migrate(settings.databaseUrl, (owner) => checkRootKey(owner, settings));

  const app = await createApp(settings, logger);
  try {
    await app.get(Database).connect();
    await app.get(Jobs).connect();
    await app.get(Admission).admitFirstOrganization();
    await listen(app, settings);
  } catch (error) {
    await app.close();
    throw error;
  }
  app.get(Jobs).startWorking();
  app.get(Sweeps).start();
  logger.info({ version: VERSION, url: settings.publicOrigin }, 'Keyturn is ready');
  return { app, stop: () => app.close() };
}
