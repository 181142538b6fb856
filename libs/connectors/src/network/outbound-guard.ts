import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { connect, isIP, type LookupFunction, type Socket } from 'node:net';
import ipaddr from 'ipaddr.js';
import { ConnectorError } from '../failure.ts';
import { withoutBrackets } from './proxy-settings.ts';
import { ProxyError } from './proxy-tunnel.ts';

const CONNECT_TIMEOUT_MS = 15_000;

/** Ranges that an installation may open. Every other special range stays shut. */
const PRIVATE_RANGES = ['private', 'loopback', 'carrierGradeNat', 'uniqueLocal'];

/** Cloud platform endpoints that lie outside the link-local range. */
const PLATFORM_ADDRESSES = ['168.63.129.16', '100.100.100.200', 'fd00:ec2::254'];

/** All public IPv6 addresses. ipaddr.js calls the unassigned rest unicast too, as it does ::7f00:1, which wraps 127.0.0.1. */
const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

type Address = ipaddr.IPv4 | ipaddr.IPv6;

export type Resolver = (host: string) => Promise<LookupAddress[]>;

export const isNetworkRange = (text: string): boolean => ipaddr.isValidCIDR(text);

const withoutZone = (address: string): string => address.replace(/%.*/, '');

function rangeOf(address: Address): string {
  if (PLATFORM_ADDRESSES.includes(address.toString())) return 'platform';
  const range = address.range();
  if (range !== 'unicast' || address instanceof ipaddr.IPv4) return range;
  // An ISATAP address is a tunnel to the IPv4 address in its last 32 bits.
  const isTunnel = address.parts[5] === 0x5efe && ((address.parts[4] ?? 0) & ~0x0300) === 0;
  return address.match(GLOBAL_IPV6) && !isTunnel ? range : 'reserved';
}

export function hostUnreachable(host: string, error: unknown): ConnectorError {
  if (error instanceof ConnectorError) return error;
  const { name, code = 'no answer' } = error as NodeJS.ErrnoException;
  if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code)) {
    return new ConnectorError('refused', {
      code: 'certificate_untrusted',
      message: `The TLS certificate of ${host} is not trusted (${code}).`,
      fix: "Use a name that is on the certificate. A private authority belongs in the integration's CA field, or in KEYTURN_CA_FILE.",
    });
  }
  return new ConnectorError('transient', {
    code: 'host_unreachable',
    message: `${host} could not be reached (${name === 'AbortError' ? 'timed out' : code}).`,
    fix:
      error instanceof ProxyError
        ? "Check HTTPS_PROXY, NO_PROXY and the proxy's allow list. If the proxy allows hosts only by name, set KEYTURN_PROXY_RESOLVES_NAMES=true."
        : "Check the address, and the DNS and egress rules of Keyturn's network.",
  });
}

/**
 * Decides which of the addresses that users type Keyturn may call. It judges what a name resolves to, and the
 * connection then goes to that very address, so a name cannot change its answer in between.
 */
export class OutboundGuard {
  readonly #opened: [Address, number][];

  constructor(
    openedRanges: string[],
    private readonly resolver: Resolver = (host) => lookup(host, { all: true }),
  ) {
    this.#opened = openedRanges.map((range) => ipaddr.parseCIDR(range));
  }

  /** The host's addresses, if every one of them is allowed. */
  async resolve(host: string): Promise<[LookupAddress, ...LookupAddress[]]> {
    const bare = withoutBrackets(host);
    const family = isIP(bare);
    const [first, ...others] = family
      ? [{ address: bare, family }]
      : await this.resolver(bare).catch((error: unknown) => Promise.reject(hostUnreachable(host, error)));
    if (!first) throw hostUnreachable(host, { code: 'ENOTFOUND' });
    for (const { address } of [first, ...others]) this.#judge(host, ipaddr.process(withoutZone(address)));
    return [first, ...others];
  }

  /** Checks the host, and gives a `lookup` option that answers with the checked addresses alone. */
  async pin(host: string): Promise<LookupFunction> {
    const addresses = await this.resolve(host);
    const [{ address, family }] = addresses;
    return (_host, { all }, answer) =>
      process.nextTick(() => (all ? answer(null, addresses) : answer(null, address, family)));
  }

  /** An open socket, for drivers that accept one. */
  async connect(host: string, port: number): Promise<Socket> {
    const socket = connect({ host, port, lookup: await this.pin(host) });
    try {
      await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS) });
      return socket;
    } catch (error) {
      socket.destroy();
      throw hostUnreachable(host, error);
    }
  }

  #judge(host: string, address: Address): void {
    const range = rangeOf(address);
    if (range === 'unicast') return;
    const isPrivate = PRIVATE_RANGES.includes(range);
    const isWithin = (opened: [Address, number]): boolean =>
      opened[0].kind() === address.kind() && address.match(opened);
    if (isPrivate && this.#opened.some(isWithin)) return;

    throw new ConnectorError('refused', {
      code: 'address_not_allowed',
      message: `${host} leads to a ${isPrivate ? 'private' : 'reserved'} address, which Keyturn does not call.`,
      fix: isPrivate
        ? "Ask one of the installation's operators to add its network to KEYTURN_OUTBOUND_ALLOW."
        : 'Use another address. Link-local and cloud platform addresses cannot be allowed.',
    });
  }
}
