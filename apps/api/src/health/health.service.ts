import { setTimeout as sleep } from 'node:timers/promises';
import type { health, Returned } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Database, Logger, Redis, Settings, VERSION } from '../platform/index.ts';
import { keyVaultProbe, type Probe, PROBE_TIMEOUT_MS } from './probes.ts';

type Report = Returned<typeof health>;
type Status = Report['components']['database'];
type Outside = 'redis' | 'key_vault';

/** A hanging component must not delay the response past the kubelet's probe timeout. */
const promptly = (status: Promise<Status>): Promise<Status> =>
  Promise.race([status, sleep(PROBE_TIMEOUT_MS, 'down' as const, { ref: false })]);

@Injectable()
export class Health {
  readonly #outside: LRUCache<Outside, Status>;

  constructor(
    private readonly database: Database,
    private readonly logger: Logger,
    settings: Settings,
    redis: Redis,
  ) {
    const probes = {
      redis: settings.redisUrl ? () => redis.check() : undefined,
      key_vault: keyVaultProbe(settings),
    };
    // The route is public, so results are cached to keep callers from causing requests to these components.
    this.#outside = new LRUCache({
      max: 2,
      ttl: 5000,
      fetchMethod: (name) => this.#statusOf(name, probes[name]),
    });
  }

  /**
   * Only the database is essential. Restarting pods does not fix other outages, and stored secrets can still be read.
   */
  async report(): Promise<Report> {
    const [database, redis, key_vault] = await Promise.all([
      promptly(this.#statusOf('database', () => this.database.check())),
      promptly(this.#outside.forceFetch('redis')),
      promptly(this.#outside.forceFetch('key_vault')),
    ]);
    const whileServing = redis === 'down' || key_vault === 'down' ? 'degraded' : 'ok';
    return {
      status: database === 'up' ? whileServing : 'unavailable',
      version: VERSION,
      components: { database, redis, key_vault },
    };
  }

  async #statusOf(component: string, probe: Probe | undefined): Promise<Status> {
    if (!probe) return 'not_configured';
    try {
      await probe();
      return 'up';
    } catch (err) {
      this.logger.warn({ err, component }, 'A component is down');
      return 'down';
    }
  }
}
