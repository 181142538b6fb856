import { Injectable, type OnModuleInit } from '@nestjs/common';
import ipaddr from 'ipaddr.js';
import {
  type RateLimiterAbstract,
  RateLimiterMemory,
  RateLimiterRedis,
  RateLimiterRes,
} from 'rate-limiter-flexible';
import { type Caller, Problem, Redis, Settings } from '../../platform/index.ts';

/** One IPv6 customer has a whole /64 to choose addresses from. */
function networkOf(address: string): string {
  if (!ipaddr.isValid(address)) return 'unknown';
  const parsed = ipaddr.process(address);
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, 4).join(':') : parsed.toString();
}

async function count(limiter: RateLimiterAbstract, key: string, limit: string): Promise<void> {
  try {
    await limiter.consume(key);
  } catch (outcome) {
    if (!(outcome instanceof RateLimiterRes)) throw outcome;
    const seconds = Math.max(1, Math.ceil(outcome.msBeforeNext / 1000));
    throw new Problem(429, 'rate_limited', `Too many requests: the limit is ${limiter.points} ${limit}.`, {
      fix: `Try again in ${seconds} s.`,
      headers: { 'retry-after': String(seconds) },
    });
  }
}

/** Known callers are counted one by one, so colleagues behind one address never use up each other's share. */
@Injectable()
export class RateLimits implements OnModuleInit {
  #callers!: RateLimiterAbstract;
  #addresses!: RateLimiterAbstract;

  constructor(
    private readonly settings: Settings,
    private readonly redis: Redis,
  ) {}

  onModuleInit(): void {
    const { callerRequestsPerSecond, addressRequestsPerMinute } = this.settings.access;
    this.#callers = this.#limiter({
      keyPrefix: 'keyturn:caller',
      points: callerRequestsPerSecond,
      duration: 1,
    });
    this.#addresses = this.#limiter({
      keyPrefix: 'keyturn:address',
      points: addressRequestsPerMinute,
      duration: 60,
    });
  }

  countCaller(caller: Caller): Promise<void> {
    return count(this.#callers, caller.id, 'a second for each caller');
  }

  countAnonymous(address: string): Promise<void> {
    return count(this.#addresses, networkOf(address), 'a minute from one address without a valid credential');
  }

  /** Replicas count together in Redis, and each for itself without it. */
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
