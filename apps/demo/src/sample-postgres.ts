import { join } from 'node:path';
import { startEmbeddedDatabase } from '@keyturn/embedded-database';
import type { Sandbox } from '@keyturn/sandbox';
import type { Teardown } from './teardown.ts';

/**
 * Starts the PostgreSQL server for the demo's `postgres` lease engine. It is separate from Keyturn's own database,
 * because roles such as pg_read_all_data apply to a whole server.
 */
export async function startSamplePostgres(
  directory: string,
  sandbox: Sandbox,
  teardown: Teardown,
): Promise<string> {
  const settings = { shared_buffers: '16MB' };
  const starting = sandbox
    .reservePort('sample-postgres')
    .then((port) => startEmbeddedDatabase({ directory: join(directory, 'sample-postgres'), port, settings }));
  return (await teardown.addStarting(starting)).url;
}
