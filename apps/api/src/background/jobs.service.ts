import { Injectable, type OnApplicationShutdown, type OnModuleDestroy } from '@nestjs/common';
import { type Job, PgBoss } from 'pg-boss';
import {
  connectionOptions,
  fairShare,
  Logger,
  Metrics,
  prepared,
  Settings,
  type Transaction,
} from '../platform/index.ts';

const QUEUE = 'keyturn';
const SLOTS = 32;
const WAITING_SLOTS = 512;
const POLL_MS = 500;

/** A job carries only a record's id, so no secret can end up in the queue. */
interface JobData {
  name: string;
  organizationId: string;
  recordId: string;
}

/** A job calls `leaveSlot` when the rest of its work is mostly waiting, so that another job can start. */
type Handler = (organizationId: string, recordId: string, leaveSlot: () => void) => Promise<void>;

function hasRoom(slots: number, jobs: Map<string, string>, organizationId: string): boolean {
  const { ignoreGroups, batchSize } = fairShare(slots, [...jobs.values()]);
  return batchSize > 0 && !ignoreGroups.includes(organizationId);
}

/** Background work that any replica may run, at least once. */
@Injectable()
export class Jobs implements OnModuleDestroy, OnApplicationShutdown {
  readonly #boss: PgBoss;
  readonly #handlers = new Map<string, Handler>();
  readonly #running = new Set<Promise<void>>();
  /** The organization of each running job, by the job's id. A job is in one of the two. */
  readonly #inSlots = new Map<string, string>();
  readonly #waiting = new Map<string, string>();
  #poller: NodeJS.Timeout | undefined;
  #fetching: Promise<void> | undefined;
  #fetchAgain = false;

  constructor(
    settings: Settings,
    private readonly logger: Logger,
    private readonly metrics: Metrics,
  ) {
    const { connectionString, connectionTimeoutMillis } = connectionOptions(settings.databaseUrl);
    this.#boss = new PgBoss({ connectionString, connectionTimeoutMillis, max: 3, schedule: false });
    this.#boss.on('error', (err) => logger.warn({ err }, 'The job queue reported an error'));
  }

  handle(name: string, handler: Handler): void {
    this.#handlers.set(name, handler);
  }

  /** The job commits or rolls back with `tx`. */
  async enqueue(tx: Transaction, name: string, recordId: string, startAfter?: Date): Promise<void> {
    const data: JobData = { name, organizationId: tx.organizationId, recordId };
    const db = {
      executeSql: async (sql: string, values?: unknown[]) => ({
        rows: await tx.query(prepared(sql), values),
      }),
    };
    await this.#boss.send(QUEUE, data, { db, startAfter, group: { id: tx.organizationId } });
    tx.afterCommit(() => this.#fillSlots());
  }

  /** Whether a new job of this organization would have to wait for a slot in this replica. */
  isBusy(organizationId: string): boolean {
    return !hasRoom(SLOTS, this.#inSlots, organizationId);
  }

  async connect(): Promise<void> {
    await this.#boss.start();
    await this.#boss.createQueue(QUEUE, {
      retryLimit: 5,
      retryDelay: 5,
      retryBackoff: true,
      deleteAfterSeconds: 3600,
    });
    // pg-boss loads a queue's settings on first use. Load them now, so that it does not happen inside a caller's
    // transaction.
    await this.#boss.getQueue(QUEUE);
  }

  startWorking(): void {
    this.#poller = setInterval(() => this.#fillSlots(), POLL_MS);
    this.#fillSlots();
  }

  async onModuleDestroy(): Promise<void> {
    clearInterval(this.#poller);
    this.#poller = undefined;
    await this.#fetching;
    await Promise.all(this.#running);
  }

  /** Stops the queue last, because requests that were still finishing may have enqueued jobs. */
  async onApplicationShutdown(): Promise<void> {
    await this.#boss.stop({ graceful: false });
  }

  /** Fetches jobs for all free slots at once, so a slow job blocks no other and an idle server polls rarely. */
  #fillSlots(): void {
    if (!this.#poller) return;
    this.#fetchAgain = this.#fetching !== undefined;
    const share = fairShare(SLOTS, [...this.#inSlots.values()]);
    if (this.#fetching || share.batchSize === 0) return;
    this.#fetching = this.#boss
      .fetch<JobData>(QUEUE, share)
      .then((jobs) => {
        for (const job of jobs) this.#start(job);
        this.#fetchAgain ||= jobs.length === share.batchSize;
      })
      .catch((err: unknown) => this.logger.warn({ err }, 'Cannot fetch jobs from the queue'))
      .finally(() => {
        this.#fetching = undefined;
        if (this.#fetchAgain) this.#fillSlots();
      });
  }

  #start(job: Job<JobData>): void {
    this.#inSlots.set(job.id, job.data.organizationId);
    const running = this.#run(job)
      .catch((err: unknown) => this.logger.warn({ err, job: job.data }, 'Cannot store the result of a job'))
      .finally(() => {
        this.#running.delete(running);
        this.#inSlots.delete(job.id);
        this.#waiting.delete(job.id);
        this.#fillSlots();
      });
    this.#running.add(running);
  }

  /** The job keeps its slot if its organization already has its share of the waiting jobs. */
  #leaveSlot(id: string, organizationId: string): void {
    if (!hasRoom(WAITING_SLOTS, this.#waiting, organizationId) || !this.#inSlots.delete(id)) return;
    this.#waiting.set(id, organizationId);
    this.#fillSlots();
  }

  async #run({ id, data }: Job<JobData>): Promise<void> {
    const finish = this.metrics.jobs.startTimer({ name: data.name });
    try {
      const handler = this.#handlers.get(data.name);
      if (!handler) throw new Error(`No handler for the job ${data.name}`);
      await handler(data.organizationId, data.recordId, () => this.#leaveSlot(id, data.organizationId));
    } catch (err) {
      finish({ outcome: 'failed' });
      this.logger.error({ err, job: data }, 'A job failed');
      await this.#boss.fail(QUEUE, id);
      return;
    }
    finish({ outcome: 'completed' });
    await this.#boss.complete(QUEUE, id);
  }
}
