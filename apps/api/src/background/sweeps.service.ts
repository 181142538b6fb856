import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { type Organization, Organizations } from '../organizations/index.ts';
import { Logger } from '../platform/index.ts';

interface Sweep {
  name: string;
  intervalMs: number;
  visit(organization: Organization): Promise<void>;
}

/**
 * Polls each organization for work that is due, at startup and then at intervals. Every replica sweeps, so a sweep must
 * claim its rows in the database and hand slow work to a job.
 */
@Injectable()
export class Sweeps implements OnModuleDestroy {
  readonly #sweeps: Sweep[] = [];
  readonly #stopped = new AbortController();
  #loops: Promise<void>[] = [];

  constructor(
    private readonly organizations: Organizations,
    private readonly logger: Logger,
  ) {}

  every(intervalMs: number, name: string, visit: Sweep['visit']): void {
    this.#sweeps.push({ name, intervalMs, visit });
  }

  start(): void {
    this.#loops = this.#sweeps.map((sweep) => this.#repeat(sweep));
  }

  /** Runs a sweep now, ahead of its interval. */
  async run(name: string): Promise<void> {
    const sweep = this.#sweeps.find((candidate) => candidate.name === name);
    if (!sweep) throw new Error(`There is no sweep called ${name}.`);
    for (const organization of await this.organizations.all()) {
      await sweep.visit(organization).catch((err: unknown) => this.#report(name, err));
    }
  }

  async onModuleDestroy(): Promise<void> {
    this.#stopped.abort();
    await Promise.all(this.#loops);
  }

  async #repeat({ name, intervalMs }: Sweep): Promise<void> {
    const { signal } = this.#stopped;
    while (!signal.aborted) {
      await this.run(name).catch((err: unknown) => this.#report(name, err));
      await sleep(intervalMs, undefined, { signal }).catch(() => undefined);
    }
  }

  #report(sweep: string, err: unknown): void {
    this.logger.warn({ err, sweep }, 'A sweep failed');
  }
}
