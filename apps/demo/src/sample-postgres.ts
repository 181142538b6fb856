import { join } from 'node:path';
import { startEmbeddedDatabase } from '@keyturn/embedded-database';
import type { Sandbox } from '@keyturn/sandbox';
import type { Teardown } from './teardown.ts';

/**
 * What the demo's `postgres` engine leases users on. Roles such as pg_read_all_data span a whole server, so this is
 * not the one that holds Keyturn's data.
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
  return (await teardown.stopsLater(starting)).url;
}
