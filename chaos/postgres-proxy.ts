import { once } from 'node:events';
import { connect, createServer } from 'node:net';

const QUERY = 'Q'.charCodeAt(0);

/** Puts the sandbox's faults between Keyturn and a real PostgreSQL, as a network would: by losing things. */
export class PostgresProxy {
  #listener = createServer((client) => this.#relay(client));

  constructor(serverPort, faults) {
    Object.assign(this, { serverPort, faults });
  }

  async start() {
    await once(this.#listener.listen(0, '127.0.0.1'), 'listening');
    this.port = this.#listener.address().port;
    return this;
  }

  stop() {
    this.#listener.close();
  }

  #relay(client) {
    const server = connect(this.serverPort, '127.0.0.1');
    const cut = () => [client, server].forEach((socket) => socket.destroy());
    for (const socket of [client, server]) socket.setNoDelay().on('error', cut).on('close', cut);
    server.pipe(client);

    client.on('data', (message) => {
      const fault = message[0] === QUERY && this.faults.take('PostgreSQL', message.subarray(5).toString());
      if (!fault) return void server.write(message);
      // A stalled connection stays silent until Keyturn gives up on it.
      const end = fault.delay_ms ? () => undefined : cut;
      if (!fault.after_commit) return end();
      server.unpipe(client).once('data', end).resume().write(message);
    });
  }
}
