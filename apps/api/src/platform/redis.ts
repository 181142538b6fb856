import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { Redis as Client } from 'ioredis';
import { Logger } from './logger.ts';
import { Settings } from './settings/settings.ts';

const COMMAND_TIMEOUT_MS = 500;

/** What replicas share but can do without. A command fails at once while Redis is away, and none is queued. */
@Injectable()
export class Redis implements OnApplicationShutdown {
  /** Absent without REDIS_URL. */
  client: Client | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly logger: Logger,
  ) {}

  /** Never fails: the client goes on trying in the background. */
  async connect(): Promise<void> {
    if (!this.settings.redisUrl) return;
    const ioredis = await import('ioredis');
    const client = new ioredis.Redis(this.settings.redisUrl, {
      lazyConnect: true,
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      connectTimeout: 2000,
      commandTimeout: COMMAND_TIMEOUT_MS,
      // A server that has stopped answering is dropped, so that requests stop waiting for it one by one.
      socketTimeout: 2 * COMMAND_TIMEOUT_MS,
      retryStrategy: (attempt) => Math.min(attempt * 100, 2000),
    });
    let reported = false;
    client.on('ready', () => (reported = false));
    client.on('error', (err) => {
      if (!reported)
        this.logger.warn({ err }, 'Redis is away. Until it is back, each replica counts requests alone');
      reported = true;
    });
    this.client = client;
    await client.connect().catch(() => undefined);
  }

  onApplicationShutdown(): void {
    this.client?.disconnect();
  }
}
