import { freePort } from './ports.ts';
import { serverDirectory, startTestServer } from './test-servers.ts';

/** A real Redis on loopback that keeps no data. With a `certificate` it accepts only TLS. */
export async function startRedis(port, { certificate, settings = {} } = {}) {
  port ??= await freePort();
  const directory = serverDirectory();
  const tls = certificate && {
    port: 0,
    'tls-port': port,
    'tls-cert-file': directory.write('cert.pem', certificate.cert),
    'tls-key-file': directory.write('key.pem', certificate.key),
    'tls-auth-clients': 'no',
  };
  const args = Object.entries({ bind: '127.0.0.1', port, save: '', ...tls, ...settings }).flatMap(
    ([name, value]) => [`--${name}`, String(value)],
  );
  const server = await startTestServer('redis-server', args, {
    directory,
    ready: /Ready to accept/i,
    user: {},
  });
  return Object.assign(server, { port, url: `${tls ? 'rediss' : 'redis'}://127.0.0.1:${port}` });
}
