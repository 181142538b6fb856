import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { isIP, isIPv6, type Socket } from 'node:net';
import { withoutBrackets } from './proxy-settings.ts';

const TIMEOUT_MS = 10_000;

/** The reason is also the `code`, because that is the part of a network error that the SDKs pass on. */
export class ProxyError extends Error {
  constructor(
    readonly code: string,
    readonly status?: number,
  ) {
    super(code);
  }
}

/** Opens a TCP connection through the proxy, with CONNECT. */
export async function openTunnel(proxy: URL, host: string, port: number): Promise<Socket> {
  const target = `${isIPv6(host) ? `[${host}]` : host}:${port}`;
  const hostname = withoutBrackets(proxy.hostname);
  const login = Buffer.from(decodeURIComponent(`${proxy.username}:${proxy.password}`)).toString('base64');
  const client = proxy.protocol === 'https:' ? https : http;
  const request = client.request({
    method: 'CONNECT',
    hostname,
    port: proxy.port,
    path: target,
    headers: { host: target, ...(proxy.username && { 'proxy-authorization': `Basic ${login}` }) },
    // Node would otherwise check the proxy's certificate against the Host header.
    servername: isIP(hostname) ? '' : hostname,
    agent: new client.Agent(),
  });
  request.on('error', () => undefined);
  const [{ statusCode }, socket] = (await once(request.end(), 'connect', {
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(({ name, code }: NodeJS.ErrnoException) => {
    request.destroy();
    const reason = name === 'AbortError' ? 'timed out' : code;
    throw new ProxyError(`the connection to the proxy ${proxy.host} failed: ${reason}`);
  })) as [IncomingMessage, Socket];
  if (statusCode === 200) return socket;
  socket.destroy();
  throw new ProxyError(`the proxy ${proxy.host} returned HTTP ${statusCode}`, statusCode);
}
