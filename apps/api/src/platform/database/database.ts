import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import pg from 'pg';
import { DataSource, type EntityManager, getMetadataArgsStorage } from 'typeorm';
import { Logger } from '../logger.ts';
import { Settings } from '../settings/settings.ts';
import { APPLICATION_ROLE, connectionOptions } from './connection.ts';
import { execute, type TenantFunction } from './statements.ts';
import { Transaction } from './transaction.ts';

@Injectable()
export class Database implements OnApplicationShutdown {
  readonly #source: DataSource;

  constructor(settings: Settings, logger: Logger) {
    this.#source = new DataSource({
      type: 'postgres',
      driver: pg,
      // Every class marked @Entity, so that the platform need not import the features.
      entities: getMetadataArgsStorage().tables.map((table) => table.target),
      installExtensions: false,
      parseInt8: true,
      poolSize: settings.databasePoolSize,
      poolErrorHandler: (err: unknown) => logger.warn({ err }, 'A database connection broke'),
      extra: { ...connectionOptions(settings.databaseUrl), options: `-c role=${APPLICATION_ROLE}` },
    });
  }

  async connect(): Promise<void> {
    await this.#source.initialize();
  }

  /** For the few tables that belong to the installation. It sees no organization's rows. */
  get installation(): EntityManager {
    return this.#source.manager;
  }

  /** Never open one inside another, or call an outside system from one: both can drain the pool. */
  async transaction<T>(
    owner: string | { organizationId: string },
    work: (tx: Transaction) => Promise<T>,
  ): Promise<T> {
    const runner = this.#source.createQueryRunner();
    try {
      return await new Transaction(typeof owner === 'string' ? owner : owner.organizationId, runner).run(
        work,
      );
    } finally {
      await runner.release();
    }
  }

  /** For hot paths: one round trip, with no transaction around it. */
  async call<Row>(
    { organizationId }: { organizationId: string },
    statement: TenantFunction,
    parameters: unknown[],
  ): Promise<Row[]> {
    const runner = this.#source.createQueryRunner();
    try {
      return await execute(runner, statement, [organizationId, ...parameters]);
    } finally {
      await runner.release();
    }
  }

  async onApplicationShutdown(): Promise<void> {
    if (this.#source.isInitialized) await this.#source.destroy();
  }
}
