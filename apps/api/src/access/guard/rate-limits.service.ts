import { Injectable, type OnModuleInit } from '@nestjs/common';
import ipaddr from 'ipaddr.js';
import { type RateLimiterAbstract, RateLimiterMemory, RateLimiterRedis } from 'rate-limiter-flexible';
import { type Caller, Redis, Settings } from '../../platform/index.ts';
import { RequestLimit } from './request-limit.ts';

/** An IPv6 client can use any address in its /64, so the whole network is counted as one. */
function networkOf(address: string): string {
  if (!ipaddr.isValid(address)) return 'unknown';
  const parsed = ipaddr.process(address);
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, 4).join(':') : parsed.toString();
}

/** Authenticated callers are limited individually, so users behind one IP address do not share a limit. */
@Injectable()
export class RateLimits implements OnModuleInit {
  #callers!: RequestLimit;
  #addresses!: RequestLimit;

  constructor(
    private readonly settings: Settings,
    private readonly redis: Redis,
  ) {}

  onModuleInit(): void {
    const { callerRequestsPerSecond, addressRequestsPerMinute } = this.settings.access;
    this.#callers = new RequestLimit(
      this.#limiter({ keyPrefix: 'keyturn:caller', points: callerRequestsPerSecond, duration: 1 }),
      'a second for each caller',
    );
    this.#addresses = new RequestLimit(
      this.#limiter({ keyPrefix: 'keyturn:address', points: addressRequestsPerMinute, duration: 60 }),
      'a minute from one address without a valid credential',
    );
  }

  countCaller(caller: Caller): Promise<void> {
    return this.#callers.count(caller.id);
  }

  countAnonymous(address: string): Promise<void> {
    return this.#addresses.count(networkOf(address));
  }

  /** Replicas share counters through Redis. Without Redis, each replica counts separately. */
  #limiter(options: { keyPrefix: string; points: number; duration: number }): RateLimiterAbstract {
    const alone = new RateLimiterMemory(options);
    const storeClient = this.redis.client;
    if (!storeClient) return alone;
    return new RateLimiterRedis({
      ...options,
      storeClient,
      rejectIfRedisNotReady: true,
      insuranceLimiter: alone,
    });
  }
}
