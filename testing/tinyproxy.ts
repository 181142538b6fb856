import { join } from 'node:path';
import { freePort } from './ports.ts';
import { serverDirectory, startTestServer } from './test-servers.ts';

/** A real proxy that asks for a password, and forwards only to these loopback hosts. */
export async function startProxy(hosts = ['localhost', '127.0.0.1']) {
  const [directory, port] = [serverDirectory(), await freePort()];
  const allowed = directory.write(
    'hosts',
    hosts.map((host) => `^${host.replaceAll('.', '\\.')}$\n`).join(''),
  );
  const file = directory.write(
    'tinyproxy.conf',
    `Listen 127.0.0.1\nPort ${port}\nBasicAuth keyturn hunter2\nFilter "${allowed}"\nFilterDefaultDeny Yes\nLogLevel Info\n`,
  );
  const server = await startTestServer('tinyproxy', ['-d', '-c', file], {
    directory,
    ready: /Starting main loop/,
  });
  return Object.assign(server, {
    port,
    url: `http://keyturn:hunter2@127.0.0.1:${port}`,
    /** Each HOST:PORT that a client has asked for. */
    tunnels: () => [...server.output.matchAll(/CONNECT (\S+) HTTP/g)].map(([, target]) => target),
    [Symbol.asyncDispose]: server.stop,
  });
}

/** The environment for `launch` in a network where only the proxy and these ports can be reached directly. */
export const behindProxy = (url, openPorts = []) => ({
  NODE_OPTIONS: `--import="${join(import.meta.dirname, 'behind-proxy.mjs')}"`,
  KEYTURN_TEST_PROXY: url,
  KEYTURN_TEST_OPEN_PORTS: [new URL(url).port, ...openPorts].join(),
});
