import { isIP } from 'node:net';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { Redis as Client } from 'ioredis';
import { Logger } from './logger.ts';
import { Settings } from './settings/settings.ts';

const COMMAND_TIMEOUT_MS = 500;

/** Their hash slots are spread out, so that no node of a cluster has them all. */
const PROBE_KEYS = Array.from({ length: 16 }, (_, index) => `keyturn:health:${index}`);

const PROBE_SCRIPT = "return redis.call('SET', KEYS[1], 1, 'EX', 10)";

const CLUSTER_MODE =
  'Redis runs in cluster mode, which Keyturn does not support, so replicas do not share their rate limits. ' +
  'Use a Redis without clustering. On Azure Managed Redis, choose the Enterprise clustering policy.';

/** Optional state shared between replicas. While Redis is unreachable, commands fail immediately and are not queued. */
@Injectable()
export class Redis implements OnApplicationShutdown {
  /** Absent without REDIS_URL. */
  client: Client | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly logger: Logger,
  ) {}

  /** Never throws: the client keeps reconnecting in the background. */
  async connect(): Promise<void> {
    if (!this.settings.redisUrl) return;
    const ioredis = await import('ioredis');
    const { protocol, hostname, host } = new URL(this.settings.redisUrl);
    const client = new ioredis.Redis(this.settings.redisUrl, {
      // ioredis sends no server name (SNI) by itself.
      ...(protocol === 'rediss:' && {
        tls: isIP(hostname.replace(/^\[|\]$/g, '')) ? {} : { servername: hostname },
      }),
      lazyConnect: true,
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      connectTimeout: 2000,
      commandTimeout: COMMAND_TIMEOUT_MS,
      // Drop the connection to an unresponsive server, so that each request does not wait for its own timeout.
      socketTimeout: 2 * COMMAND_TIMEOUT_MS,
      retryStrategy: (attempt) => Math.min(attempt * 100, 2000),
    });
    let reported = false;
    client.on('ready', () => {
      reported = false;
      this.check().catch((err: unknown) => this.logger.warn({ err }, 'Redis cannot store rate limits'));
    });
    client.on('error', (err) => {
      if (!reported)
        this.logger.warn(
          { err },
          `Cannot connect to Redis at ${host}. Until it is back, each replica applies rate limits separately`,
        );
      reported = true;
    });
    this.client = client;
    await client.connect().catch(() => undefined);
  }

  /** Writes as the rate limiter does. A cluster node, a read-only replica and a full server all respond to PING. */
  async check(): Promise<void> {
    await Promise.all(PROBE_KEYS.map(async (key) => this.client?.eval(PROBE_SCRIPT, 1, key))).catch(
      (error: Error) => {
        throw /^(MOVED|ASK|CLUSTERDOWN) /.test(error.message) ? new Error(CLUSTER_MODE) : error;
      },
    );
  }

  onApplicationShutdown(): void {
    this.client?.disconnect();
  }
}
