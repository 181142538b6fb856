// The CLI loads this file too, so it imports nothing from the rest of the library.
import type { LookupAddress } from 'node:dns';
import { Agent, type RequestOptions } from 'node:https';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { buildConnector } from 'undici';
import { type ProxySettings, usesProxy, withoutBrackets } from './proxy-settings.ts';
import { openTunnel, ProxyError } from './proxy-tunnel.ts';

export { type ProxySettings, readProxySettings } from './proxy-settings.ts';

/** The addresses in a request's `lookup`, which the outbound guard has checked. IPv4 comes first. */
async function pinnedAddresses({ host, lookup }: RequestOptions): Promise<string[]> {
  const name = host ?? '';
  if (!lookup) return [name];
  const found = await new Promise<LookupAddress[]>((resolve, reject) =>
    lookup(name, { all: true }, (error, all) => (error ? reject(error) : resolve(all as LookupAddress[]))),
  );
  return found.toSorted((a, b) => a.family - b.family).map(({ address }) => address);
}

/** For `node:https`. TLS runs inside the tunnel, and checks the certificate against the host's name as usual. */
class ProxyAgent extends Agent {
  constructor(readonly settings: ProxySettings) {
    super({ keepAlive: true, timeout: 5000 });
  }

  override createConnection(
    options: RequestOptions,
    done: (error: Error | null, socket: Duplex) => void,
  ): Duplex | null | undefined {
    if (!usesProxy(this.settings, options.host ?? '', Number(options.port)))
      return super.createConnection(options);
    const secure = (socket: Socket): Duplex =>
      super.createConnection({ ...options, socket } as RequestOptions) as Duplex;
    this.#tunnel(options)
      .then(secure)
      .then((socket) => done(null, socket), done as (error: unknown) => void);
    return undefined;
  }

  async #tunnel(options: RequestOptions): Promise<Socket> {
    let failure: unknown;
    for (const address of await pinnedAddresses(options)) {
      try {
        return await openTunnel(this.settings.url, address, Number(options.port));
      } catch (error) {
        failure ??= error;
        if (!(error instanceof ProxyError && Number(error.status) >= 500)) break;
      }
    }
    throw failure;
  }
}

let agent: ProxyAgent | undefined;

/** The agent for every HTTPS request that does not use `fetch`. Undefined when there is no proxy. */
export const proxyAgent = (): Agent | undefined => agent;

/** Whether the proxy, and not this process, resolves the URL's host. */
export const isResolvedByProxy = ({ hostname, port }: URL): boolean =>
  !!agent?.settings.resolvesNames && usesProxy(agent.settings, hostname, Number(port || 443));

/** MSAL and the CLI use `fetch`. Its own proxy support reads NO_PROXY differently, so it is not used. */
async function routeFetch(proxy: ProxySettings | undefined): Promise<void> {
  const undici = await import('undici');
  const direct = undici.buildConnector({});
  const connect: buildConnector.connector = (options, done) => {
    const [host, port] = [withoutBrackets(options.hostname), Number(options.port || 443)];
    if (!proxy || options.protocol !== 'https:' || !usesProxy(proxy, host, port))
      return direct(options, done);
    openTunnel(proxy.url, host, port)
      .then((httpSocket) => direct({ ...options, httpSocket }, done))
      .catch((error: Error) => done(error, null));
  };
  undici.setGlobalDispatcher(new undici.Agent({ connect }));
}

/** Sends this process's HTTPS calls through the proxy, or directly again. Plain HTTP never uses the proxy. */
export async function useProxy(proxy: ProxySettings | undefined): Promise<void> {
  if (JSON.stringify(proxy) === JSON.stringify(agent?.settings)) return;
  await routeFetch(proxy);
  agent = proxy && new ProxyAgent(proxy);
}
