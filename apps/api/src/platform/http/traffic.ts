import { Server } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Metrics } from '../metrics/metrics.ts';
import { Problem } from '../problem.ts';
import { Settings } from '../settings/settings.ts';
import { securityHeaders } from './security-headers.ts';

const QUIET_MS = 500;

const overloaded = (): Problem =>
  new Problem(503, 'overloaded', 'This server has as many requests in hand as it can take.', {
    fix: 'Try again shortly.',
    headers: { 'retry-after': '1' },
  });

/** Sees every request in and out: sheds what is too much, logs and measures the rest. */
@Injectable()
export class Traffic {
  #listener: Server | undefined;
  #inHand = 0;
  #lastRequestAt = 0;
  #draining = false;

  constructor(
    private readonly settings: Settings,
    private readonly metrics: Metrics,
  ) {}

  watch(server: FastifyInstance): void {
    this.#listener = server.server;
    const headers = { ...securityHeaders(this.settings), 'cache-control': 'no-store' };
    server.addHook('onRequest', (request, reply, done) => {
      void reply.headers(headers).header('x-request-id', request.id);
      if (this.#draining) void reply.header('connection', 'close');
      this.#lastRequestAt = Date.now();
      done();
    });
    // Only once the body has arrived, or anyone could fill the room with requests that they never finish.
    server.addHook('preHandler', (request, reply, done) => {
      // A busy pod is not a dead one, so its probes are always answered.
      if (request.url.startsWith('/api/v1/health') || reply.raw.closed) return done();
      if (this.#inHand >= this.settings.maxRequestsInHand) return done(overloaded());
      this.#inHand++;
      reply.raw.once('close', () => this.#inHand--);
      done();
    });
    server.addHook('onResponse', (request, reply, done) => {
      this.#record(request, reply);
      done();
    });
  }

  /** Asks busy connections to move on, since closing one just as it is reused would fail that request. */
  async drain(): Promise<void> {
    // On a shared port they could come back here. HTTP's own close would also cut those that are between requests.
    if (this.settings.reloadsSettings && this.#listener?.listening)
      Server.prototype.close.call(this.#listener);
    this.#draining = true;
    if (Date.now() - this.#lastRequestAt < QUIET_MS) await sleep(QUIET_MS);
  }

  #record(
    { method, routeOptions, log, caller }: FastifyRequest,
    { statusCode: status, elapsedTime }: FastifyReply,
  ): void {
    // The route's pattern, not the address: a query string can hold an authorization code.
    const route = routeOptions.url;
    log.info({ method, route, status, ms: Math.round(elapsedTime), caller: caller?.id }, 'request');
    if (this.settings.metricsPort)
      this.metrics.requests.observe({ method, route: route ?? '', status }, elapsedTime / 1000);
  }
}
