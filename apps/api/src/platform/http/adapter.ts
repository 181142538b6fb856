import { randomUUID } from 'node:crypto';
import cookie from '@fastify/cookie';
import helmet from '@fastify/helmet';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { type FastifyInstance, LogController } from 'fastify';
import type { Logger as Pino } from 'pino';
import type { Settings } from '../settings/settings.ts';
import { leaveFilesUnread } from './files.ts';
import { sendProblem } from './problem-filter.ts';

const BODY_LIMIT_BYTES = 1024 * 1024;

export async function createAdapter(settings: Settings, logger: Pino): Promise<FastifyAdapter> {
  const adapter = new FastifyAdapter({
    loggerInstance: logger,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: () => randomUUID(),
    // Anyone can send X-Forwarded-For, so it counts only from the proxies that the settings name.
    trustProxy: settings.access.trustedProxies.length > 0 && settings.access.trustedProxies,
    bodyLimit: BODY_LIMIT_BYTES,
    routerOptions: { maxParamLength: 1024, ignoreTrailingSlash: true },
    frameworkErrors: sendProblem,
    // A request that reached us before we closed is still answered.
    return503OnClosing: false,
    requestTimeout: 120_000,
  });
  const server = adapter.getInstance<FastifyInstance>();
  leaveFilesUnread(server);
  await server.register(cookie);
  await server.register(helmet, {
    hsts: settings.publicOrigin.startsWith('https:'),
    xFrameOptions: { action: 'deny' },
    // With no referrer at all, browsers send "Origin: null" on some writes, which the CSRF check refuses.
    referrerPolicy: { policy: 'same-origin' },
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'none'"],
        scriptSrc: ["'self'"],
        styleSrc: ["'self'", "'unsafe-inline'"],
        imgSrc: ["'self'", 'data:'],
        fontSrc: ["'self'"],
        connectSrc: ["'self'"],
        baseUri: ["'none'"],
        formAction: ["'self'"],
        frameAncestors: ["'none'"],
      },
    },
  });
  return adapter;
}
