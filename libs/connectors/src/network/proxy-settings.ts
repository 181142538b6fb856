import { BlockList, isIP } from 'node:net';

/** The Azure SDKs fall back to these, in this order. */
const FALLBACKS = ['ALL_PROXY', 'all_proxy', 'HTTP_PROXY', 'http_proxy'];

const LOOPBACK = /^(localhost|127(\.\d+){3}|::1)$/;

export interface ProxySettings {
  url: URL;
  /** The entries of NO_PROXY. */
  exceptions: string[];
  /** Whether the proxy gets a guarded host's name, instead of the address that the outbound guard checked. */
  resolvesNames: boolean;
}

export const withoutBrackets = (host: string): string => host.replace(/^\[(.*)\]$/, '$1');

function isProxyUrl(url: URL | null): url is URL {
  if (!url || !/^https?:$/.test(url.protocol)) return false;
  try {
    decodeURIComponent(url.username + url.password);
    return true;
  } catch {
    return false;
  }
}

/** Calls `invalid` with the name of a bad variable and the reason, which never quotes the value. */
export function readProxySettings(
  environment: Record<string, string | undefined>,
  invalid: (variable: string, reason: string) => void,
): ProxySettings | undefined {
  const variable =
    ['HTTPS_PROXY', 'https_proxy'].find((name) => environment[name]?.trim()) ??
    FALLBACKS.find((name) => environment[name]?.startsWith('http'));
  if (!variable) return undefined;
  const text = environment[variable]?.trim() ?? '';
  const url = URL.parse(text.includes('://') ? text : `http://${text}`);
  if (!isProxyUrl(url)) {
    invalid(
      variable,
      'must be a URL such as http://proxy.contoso.com:3128, with any password percent-encoded',
    );
    return undefined;
  }
  const list = environment.NO_PROXY || environment.no_proxy || '';
  return {
    url,
    exceptions: list
      .toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean),
    resolvesNames: false,
  };
}

function isInRange(address: string, range: string): boolean {
  const [network = '', prefix] = range.split('/');
  const version = isIP(network);
  if (!version || isIP(address) !== version) return false;
  const [family, bits] = version === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  if (prefix !== undefined && !(/^\d+$/.test(prefix) && Number(prefix) <= bits)) return false;
  const list = new BlockList();
  list.addSubnet(network, Number(prefix ?? bits), family);
  return list.check(address, family);
}

function matches(entry: string, host: string, port: number): boolean {
  if (entry === '*') return true;
  const [, name = entry, onlyPort] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  if (onlyPort && Number(onlyPort) !== port) return false;
  if (isIP(host)) return isInRange(host, withoutBrackets(name));
  return `.${host}`.endsWith(`.${name.replace(/^\*?\.|\.$/g, '')}`);
}

/** Whether HTTPS calls to this host go through the proxy. */
export function usesProxy({ url, exceptions }: ProxySettings, hostname: string, port: number): boolean {
  const host = withoutBrackets(hostname).toLowerCase().replace(/\.$/, '');
  // A proxy on another machine would connect to its own loopback.
  if (LOOPBACK.test(host) && !LOOPBACK.test(withoutBrackets(url.hostname))) return false;
  return !exceptions.some((entry) => matches(entry, host, port));
}
