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
      if (received > MAX_ANSWER_BYTES) throw new Error('The answer is too large.');
      return emit(event, ...args);
    } catch {
      stream.destroy(Object.assign(new Error('Unreadable answer'), { code: 'unreadable answer' }));
      return false;
    }
  };
}

/** pg parses inside the socket's listener, where an answer that it does not know would end the whole process. */
export function containedClient(config: ClientConfig): Client {
  const client = new Client(config).on('error', () => undefined);
  const { connection } = client;
  contain(connection.stream);
  connection.once('sslconnect', () => contain(connection.stream));
  return client;
}
