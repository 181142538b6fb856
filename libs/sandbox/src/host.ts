import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import formbody from '@fastify/formbody';
import fastify, { type FastifyInstance } from 'fastify';
import { z } from 'zod';
import { Faults } from './faults.ts';
import type { Store } from './store.ts';
import type { LoopbackCertificate } from './tls.ts';

/** Thrown by a handler to respond with exactly this status, body and headers. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly body: object | string,
    readonly headers: Record<string, string> = {},
  ) {
    super(`HTTP ${status}`);
  }
}

/** The error shape that Graph, ARM and Key Vault share. */
export function azureError(status: number, code: string, message: string, extra: object = {}): Refusal {
  return new Refusal(status, { error: { code, message, ...extra } });
}

function refusalFor(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof z.ZodError) return azureError(400, 'BadRequest', z.prettifyError(error));
  const { statusCode = 500, message } = error as { statusCode?: number; message: string };
  return azureError(statusCode, statusCode < 500 ? 'BadRequest' : 'InternalServerError', message);
}

const isPortTaken = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'EADDRINUSE';

/** Runs services on loopback ports. The ports stay the same after a restart, because Keyturn stores the URLs. */
export class Host {
  readonly faults = new Faults();
  readonly #closers: (() => Promise<unknown>)[] = [];

  constructor(
    private readonly store: Store,
    private readonly ports: Record<string, number>,
    readonly certificate: LoopbackCertificate,
  ) {}

  /** Runs any kind of server. `listen` resolves to the function that closes it. */
  async bind(name: string, listen: (port: number) => Promise<() => Promise<unknown>>): Promise<number> {
    const remembered = this.ports[name];
    for (;;) {
      // Below the ephemeral port range, so that the port is likely to stay free.
      const port = remembered ?? randomInt(20_000, 32_000);
      try {
        this.#closers.push(await listen(port));
        this.ports[name] = port;
        return port;
      } catch (error) {
        if (!isPortTaken(error)) throw error;
        if (remembered)
          throw new Error(`Port ${port}, which the sandbox uses for ${name}, is taken.`, { cause: error });
      }
    }
  }

  /**
   * Reserves a port for a server in another process. A remembered port is not checked, because that server may still be
   * running.
   */
  async reserve(name: string): Promise<number> {
    const port =
      this.ports[name] ??
      (await this.bind(name, async (candidate) => {
        const probe = createServer().listen(candidate, '127.0.0.1');
        await once(probe, 'listening');
        await once(probe.close(), 'close');
        return () => Promise.resolve();
      }));
    this.save();
    return port;
  }

  /** Runs an HTTPS service with fault injection, and returns its origin. */
  async https(name: string, routes: (app: FastifyInstance) => void): Promise<string> {
    const { cert, key } = this.certificate;
    const port = await this.#serve(name, { https: { cert, key } }, (app) => {
      this.faults.install(app);
      routes(app);
    });
    return `https://127.0.0.1:${port}`;
  }

  /** Runs a plain HTTP service, for pages that a browser must open without a certificate warning. */
  async http(name: string, routes: (app: FastifyInstance) => void): Promise<string> {
    return `http://localhost:${await this.#serve(name, {}, routes)}`;
  }

  /** Runs a raw TCP service. A connection is dropped when `serve` throws. */
  tcp(name: string, serve: (socket: Socket) => Promise<void>): Promise<number> {
    return this.bind(name, async (port) => {
      const sockets = new Set<Socket>();
      const listener = createServer((socket) => {
        sockets.add(socket.on('close', () => sockets.delete(socket)));
        serve(socket).catch(() => socket.destroy());
      });
      await once(listener.listen(port, '127.0.0.1'), 'listening');
      return () => {
        for (const socket of sockets) socket.destroy();
        return once(listener.close(), 'close');
      };
    });
  }

  /** Saves the state. Non-HTTP services must call this after a change. */
  save(): void {
    this.store.save();
  }

  async close(): Promise<void> {
    await Promise.all(this.#closers.map((close) => close()));
  }

  #serve(name: string, options: object, routes: (app: FastifyInstance) => void): Promise<number> {
    return this.bind(name, async (port) => {
      const app = fastify({
        ...options,
        forceCloseConnections: true,
        routerOptions: { ignoreTrailingSlash: true, ignoreDuplicateSlashes: true, maxParamLength: 500 },
      });
      await app.register(formbody);
      app.addHook('onSend', async (request) => {
        if (request.method !== 'GET') this.store.save();
      });
      app.setErrorHandler((error, _request, reply) => {
        const { status, headers, body } = refusalFor(error);
        return reply.code(status).headers(headers).send(body);
      });
      routes(app);
      await app.listen({ host: '127.0.0.1', port });
      return () => app.close();
    });
  }
}
