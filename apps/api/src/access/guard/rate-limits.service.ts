import { Injectable } from '@nestjs/common';
import ipaddr from 'ipaddr.js';
import { type RateLimiterAbstract, RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { type Caller, Problem, Settings } from '../../platform/index.ts';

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
export class RateLimits {
  readonly #callers: RateLimiterAbstract;
  readonly #addresses: RateLimiterAbstract;

  constructor({ access }: Settings) {
    this.#callers = new RateLimiterMemory({ points: access.callerRequestsPerSecond, duration: 1 });
    this.#addresses = new RateLimiterMemory({ points: access.addressRequestsPerMinute, duration: 60 });
  }

  countCaller(caller: Caller): Promise<void> {
    return count(this.#callers, caller.id, 'a second for each caller');
  }

  countAnonymous(address: string): Promise<void> {
    return count(this.#addresses, networkOf(address), 'a minute from one address without a valid credential');
  }
}
