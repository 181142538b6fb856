import { once } from 'node:events';
import { createServer } from 'node:https';
import { expect, onTestFinished, test } from 'vitest';
import { newPrivateKey, openssl } from '../../../testing/certificates.ts';
import { sendHttps } from '../src/network/https.ts';

const key = newPrivateKey('ec');
const cert = openssl(
  ['req', '-x509', '-key', 'key', '-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'],
  { key },
);

test.each([
  [
    'switches protocols',
    (response) => response.writeHead(101, { connection: 'upgrade', upgrade: 'other' }).end(),
    'could not be reached',
  ],
  ['never answers', () => {}, 'timed out'],
  ['answers too much', (response) => response.end(Buffer.alloc(1025)), 'more than 1 KiB'],
])('a server that %s is a failure with its cause', async (name, answer, cause) => {
  const server = createServer({ key, cert }, (_request, response) => answer(response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const url = new URL(`https://127.0.0.1:${server.address().port}`);
  const limits = { maxKibibytes: 1, timeoutMs: name === 'never answers' ? 200 : undefined };
  await expect(sendHttps({ method: 'GET', url, headers: {}, ca: cert, ...limits })).rejects.toThrow(cause);
});
