import type { FastifyInstance } from 'fastify';
import { callerOf } from '../bearer.ts';
import type { Context } from '../context.ts';
import { Refusal } from '../host.ts';

/** Graph allows an application so many writes to one tenant's directory in any window of time. */
export function limitWrites(app: FastifyInstance, { behaviour }: Context): void {
  const recent = new Map<string, number[]>();
  app.addHook('onRequest', async (request) => {
    if (request.method === 'GET' || !/^\/v1\.0\/(applications|servicePrincipals|directory)/.test(request.url))
      return;
    const { writes, perMs } = behaviour.graphWriteLimit;
    if (writes === Infinity) return;
    const { appid, tid } = callerOf(request);
    const times = (recent.get(appid + tid) ?? []).filter((time) => time > Date.now() - perMs);
    recent.set(appid + tid, times);
    if (times.length < writes) return void times.push(Date.now());
    const seconds = Math.ceil(((times[0] ?? 0) + perMs - Date.now()) / 1000);
    const error = { code: 'TooManyRequests', message: 'Too many requests.' };
    throw new Refusal(429, { error }, { 'retry-after': String(seconds) });
  });
}
