import { setTimeout as sleep } from 'node:timers/promises';
import type { EntraConnection } from '@keyturn/connectors';

/** Few, because Graph throttles lists of applications. */
const MAX_READS = 4;
const PAUSE_MS = 600;

/** Remembers what people have just created and deleted, because Graph's lists can lag behind both. */
export class RecentObjects {
  readonly #resource: string;

  constructor(
    private readonly connection: EntraConnection,
    kind: 'applications' | 'service-principals',
  ) {
    this.#resource = `entra-${kind}:${connection.settings.tenant_id.toLowerCase()}`;
  }

  async record(objectId: string | undefined, state: 'added' | 'removed'): Promise<void> {
    if (objectId) await this.connection.writeLog?.record(this.#resource, objectId.toLowerCase(), state);
  }

  /** Leaves out deleted objects, and waits briefly for new ones. */
  async list<T extends { id?: string }>(read: () => Promise<T[]>): Promise<T[]> {
    const log = (await this.connection.writeLog?.read(this.#resource)) ?? [];
    const recent = [...log].filter(([, { isRecent }]) => isRecent);
    const idsThatWere = (wanted: string): string[] =>
      recent.filter(([, { state }]) => state === wanted).map(([id]) => id);
    for (let reads = 1; ; reads++) {
      const objects = await read();
      const listed = new Set(objects.map(({ id }) => id));
      if (reads === MAX_READS || idsThatWere('added').every((id) => listed.has(id))) {
        const removed = new Set(idsThatWere('removed'));
        return objects.filter(({ id = '' }) => !removed.has(id));
      }
      await sleep(PAUSE_MS);
    }
  }
}
