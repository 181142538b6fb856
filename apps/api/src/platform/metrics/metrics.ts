import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { ListenOptions } from 'node:net';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { Logger } from '../logger.ts';
import { Settings } from '../settings/settings.ts';
import { countOutsideCalls } from './outside-calls.ts';

export interface Reading {
  labels: Record<string, string>;
  value: number;
}

/** Prometheus metrics, on a separate port that the ingress does not expose. */
@Injectable()
export class Metrics implements OnApplicationShutdown {
  readonly #registry = new Registry();
  #server: Server | undefined;
  #stopCounting: (() => void) | undefined;

  readonly requests = new Histogram({
    name: 'keyturn_http_request_duration_seconds',
    help: 'Requests served.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers: [this.#registry],
  });

  readonly jobs = new Histogram({
    name: 'keyturn_job_duration_seconds',
    help: 'Background jobs run.',
    labelNames: ['name', 'outcome'],
    buckets: [0.1, 1, 10, 60],
    registers: [this.#registry],
  });

  constructor(
    private readonly settings: Settings,
    private readonly logger: Logger,
  ) {}

  /** Read at each scrape. A gauge that fails is left empty and does not affect the others. */
  gauge(name: string, help: string, labelNames: string[], read: () => Promise<Reading[]>): void {
    const collect = async (): Promise<void> => {
      const readings = await read().catch((err: unknown) => {
        this.logger.warn({ err, metric: name }, 'A metric could not be read');
        return [];
      });
      gauge.reset();
      for (const { labels, value } of readings) gauge.set(labels, value);
    };
    const gauge = new Gauge({ name, help, labelNames, collect, registers: [this.#registry] });
  }

  async listen(options: ListenOptions): Promise<void> {
    collectDefaultMetrics({ register: this.#registry, eventLoopMonitoringPrecision: 100 });
    const calls = new Counter({
      name: 'keyturn_outside_calls_total',
      help: 'HTTP calls to external systems.',
      labelNames: ['service', 'status'],
      registers: [this.#registry],
    });
    this.#stopCounting = countOutsideCalls(this.settings, (labels) => calls.inc(labels));

    this.#server = createServer((request, response) => {
      if (request.url !== '/metrics') return void response.writeHead(404).end();
      this.#registry.metrics().then(
        (text) => response.writeHead(200, { 'content-type': this.#registry.contentType }).end(text),
        () => response.writeHead(500).end(),
      );
    });
    await once(this.#server.listen(options), 'listening');
  }

  onApplicationShutdown(): void {
    this.#stopCounting?.();
    this.#server?.close().closeAllConnections();
  }
}
