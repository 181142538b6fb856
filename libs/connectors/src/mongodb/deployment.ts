import { resolveSrv } from 'node:dns/promises';
import type { Document, MongoClient } from 'mongodb';
import { ConnectorError } from '../failure.ts';
import type { Network } from '../network/network.ts';
import { hostUnreachable } from '../network/outbound-guard.ts';
import { explainMongoError } from './errors.ts';
import { hostOf, type MongoHost, type MongoUri, optionOf, parseUri } from './uri.ts';

const TIMEOUT_MS = 30_000;
const CONNECT_TIMEOUT_MS = 5000;
const MAX_HOSTS_TRIED = 10;

async function seedsOf({ scheme, hosts }: MongoUri): Promise<MongoHost[]> {
  if (scheme === 'mongodb') return hosts.split(',').map(hostOf);
  const records = await resolveSrv(`_mongodb._tcp.${hosts}`).catch((error: unknown) =>
    Promise.reject(hostUnreachable(hosts, error)),
  );
  // DNS is not authenticated, so SRV records for another domain are ignored. They could redirect the password.
  const domain = hosts.split('.').length > 2 ? hosts.slice(hosts.indexOf('.')) : `.${hosts}`;
  return records.filter(({ name }) => name.toLowerCase().endsWith(domain.toLowerCase()));
}

/**
 * Passes only these options to the driver. Others could make it read the server's files or use the server's
 * identity.
 */
async function clientFor(network: Network, uri: MongoUri, { name, port }: MongoHost): Promise<MongoClient> {
  const { MongoClient } = await import('mongodb');
  const tls = optionOf(uri, 'tls') ?? optionOf(uri, 'ssl') ?? String(uri.scheme === 'mongodb+srv');
  return new MongoClient(`mongodb://${name}:${port}`, {
    directConnection: true,
    lookup: await network.guard.pin(name),
    tls: tls.toLowerCase() === 'true',
    auth: { username: uri.username, password: uri.password },
    authSource: optionOf(uri, 'authSource') ?? ((uri.scheme === 'mongodb' && uri.path) || 'admin'),
    appName: 'Keyturn',
    serverMonitoringMode: 'poll',
    serverSelectionTimeoutMS: CONNECT_TIMEOUT_MS,
    connectTimeoutMS: TIMEOUT_MS,
    socketTimeoutMS: TIMEOUT_MS,
  });
}

/**
 * Runs one command on the primary, over a new connection. The driver is restricted to one host at a time, because
 * it would otherwise connect to any address that a server names and bypass the outbound guard.
 */
export async function runMongo(
  network: Network,
  text: string,
  database: string,
  command: Document,
): Promise<Document> {
  const uri = parseUri(text);
  const hosts = await seedsOf(uri);
  let failure = new ConnectorError('transient', {
    code: 'mongodb_no_primary',
    message: `${uri.hosts} has no primary at the moment.`,
    fix: 'Try again shortly.',
  });
  for (let tried = 0, host; tried < MAX_HOSTS_TRIED && (host = hosts.shift()); tried++) {
    let client: MongoClient | undefined;
    let isSent = false;
    try {
      client = await clientFor(network, uri, host);
      const hello: { isWritablePrimary?: boolean; primary?: string } = await client
        .db('admin')
        .command({ hello: 1 });
      if ((isSent = hello.isWritablePrimary === true)) return await client.db(database).command(command);
      if (hello.primary) hosts.push(hostOf(hello.primary));
    } catch (error) {
      failure = explainMongoError(error, host.name, uri.username);
      if (isSent || failure.kind !== 'transient') break;
    } finally {
      await client?.close();
    }
  }
  throw failure;
}
