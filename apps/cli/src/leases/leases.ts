import type { ServerOptions } from '../commands/options.ts';
import { Failure } from '../failure.ts';
import { allPages } from '../server/client.ts';
import { connect } from '../server/connect.ts';
import { formatTime, printJson, printList, printOutcome, printRecord } from '../terminal/output.ts';
import {
  awaitCredential,
  fieldsOf,
  renewLease,
  requestLease,
  revokeLease,
  parseLeaseRole,
} from './issuing.ts';

export async function create(
  name: string,
  options: ServerOptions & { ttl?: string; database?: string; wait: boolean },
): Promise<void> {
  const { ttl, database, wait: wait_until_usable } = options;
  const role = parseLeaseRole(name);
  const api = await connect(options);
  const issued = await awaitCredential(
    api,
    await requestLease(api, role, { ttl, database, wait_until_usable }),
  );
  printRecord(options, issued, { ...fieldsOf(issued), expires_at: formatTime(issued.expires_at) });
}

export async function list(
  options: ServerOptions & { engine?: string; mine?: boolean; all?: boolean },
): Promise<void> {
  const api = await connect(options);
  const filter = {
    engine: options.engine,
    mine: options.mine ? 'true' : undefined,
    status: options.all ? 'all' : 'open',
  } as const;
  printList(
    options,
    await allPages((page) => api.GET('/api/v1/leases', { params: { query: { ...filter, ...page } } })),
    {
      id: (lease) => lease.id,
      role: (lease) => `${lease.engine}/${lease.role}`,
      status: (lease) => lease.status,
      holder: (lease) => lease.holder.name,
      expires: (lease) => formatTime(lease.expires_at),
      problem: (lease) => lease.finding?.message,
    },
  );
}

export async function renew(id: string, options: ServerOptions & { ttl?: string }): Promise<void> {
  const lease = await renewLease(await connect(options), id, options.ttl);
  printOutcome(options, lease, `The lease expires at ${formatTime(lease.expires_at)}.`);
}

export async function revoke(id: string, options: ServerOptions): Promise<void> {
  const lease = await revokeLease(await connect(options), id);
  if (lease.status !== 'revoking') return printOutcome(options, lease, `The lease is ${lease.status}.`);
  if (options.output === 'json') printJson(lease);
  throw new Failure(
    'failed',
    `The lease is not revoked yet. The server keeps retrying. ${lease.finding?.message ?? ''}`,
    lease.finding?.fix,
  );
}
