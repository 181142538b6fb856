import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';

/** From a range that neither the sandbox nor outgoing connections use, so it stays free until it is needed. */
export async function freePort() {
  for (;;) {
    const port = randomInt(12_000, 20_000);
    const probe = createServer().listen(port, '127.0.0.1');
    try {
      await once(probe, 'listening');
      await once(probe.close(), 'close');
      return port;
    } catch {
      continue;
    }
  }
}
