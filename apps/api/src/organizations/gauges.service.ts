import { Injectable } from '@nestjs/common';
import { Database, Metrics, type Reading, type Transaction } from '../platform/index.ts';
import { Organizations } from './organizations.service.ts';

interface GaugeOptions {
  name: string;
  help: string;
  /** Labels in addition to `organization`. */
  labelNames?: string[];
}

/** Metrics that count something in each organization. */
@Injectable()
export class Gauges {
  constructor(
    private readonly database: Database,
    private readonly organizations: Organizations,
    private readonly metrics: Metrics,
  ) {}

  define(
    { name, help, labelNames = [] }: GaugeOptions,
    read: (tx: Transaction) => Promise<number | Reading[]>,
  ): void {
    this.metrics.gauge(name, help, ['organization', ...labelNames], async () => {
      const all: Reading[] = [];
      for (const { id, slug: organization } of await this.organizations.all()) {
        const found = await this.database.transaction(id, read);
        const readings = typeof found === 'number' ? [{ labels: {}, value: found }] : found;
        all.push(...readings.map(({ labels, value }) => ({ labels: { ...labels, organization }, value })));
      }
      return all;
    });
  }
}
