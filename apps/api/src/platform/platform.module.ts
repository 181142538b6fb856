import { type DynamicModule, Module } from '@nestjs/common';
import { Database } from './database/database.ts';
import { Locks } from './database/locks.ts';
import { Traffic } from './http/traffic.ts';
import { Logger } from './logger.ts';
import { Metrics } from './metrics/metrics.ts';
import { Redis } from './redis.ts';
import { Settings } from './settings/settings.ts';

@Module({})
export class PlatformModule {
  static with(settings: Settings, logger: Logger): DynamicModule {
    const providers = [
      { provide: Settings, useValue: settings },
      { provide: Logger, useValue: logger },
      Database,
      Locks,
      Metrics,
      Redis,
      Traffic,
    ];
    return { module: PlatformModule, global: true, providers, exports: providers };
  }
}
