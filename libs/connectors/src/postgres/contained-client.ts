import type { Duplex } from 'node:stream';
import { Client, type ClientConfig } from 'pg';

const MAX_ANSWER_BYTES = 16 * 1024 * 1024;

function contain(stream: Duplex): void {
  const emit = stream.emit.bind(stream);
  let received = 0;
  stream.emit = (event: string, ...args: unknown[]): boolean => {
    if (event !== 'data') return emit(event, ...args);
    try {
      received += (args[0] as Buffer).length;
      if (received > MAX_ANSWER_BYTES) throw new Error('The response is too large.');
      return emit(event, ...args);
    } catch {
      stream.destroy(Object.assign(new Error('Unreadable response'), { code: 'unreadable response' }));
      return false;
    }
  };
}

/** pg parses responses inside the socket's listener, where an unknown message would crash the whole process. */
export function containedClient(config: ClientConfig): Client {
  const client = new Client(config).on('error', () => undefined);
  const { connection } = client;
  contain(connection.stream);
  connection.once('sslconnect', () => contain(connection.stream));
  return client;
}
