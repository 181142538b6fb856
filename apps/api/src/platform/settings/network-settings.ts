import { isIPv6 } from 'node:net';
import { isNetworkRange, type Network, OutboundGuard } from '@keyturn/connectors';
import { type ProxySettings, readProxySettings } from '@keyturn/connectors/proxy';
import { z } from 'zod';
import { type Environment, flag, httpsOrigin, listOf, type SettingsReader, wholeNumber } from './reader.ts';

const range = z.string().refine(isNetworkRange, 'must be networks such as 10.20.0.0/16, separated by commas');

function readOwnCluster(reader: SettingsReader): Network['ownCluster'] {
  const host = reader.read('KUBERNETES_SERVICE_HOST', z.string().optional());
  if (!host) return undefined;
  const port = reader.read('KUBERNETES_SERVICE_PORT', wholeNumber(1, 65_535).default(443));
  return {
    url: `https://${isIPv6(host) ? `[${host}]` : host}:${port}`,
    directory: '/var/run/secrets/kubernetes.io/serviceaccount',
  };
}

export function readNetwork(reader: SettingsReader): Network {
  const isCustomCloud = reader.read('AZURE_CLOUD', z.string().optional())?.toLowerCase() === 'custom';
  const devOpsUrl = reader.read('AZURE_DEVOPS_URL', httpsOrigin.optional());
  return {
    guard: new OutboundGuard(reader.read('KEYTURN_OUTBOUND_ALLOW', listOf(range).default([])) ?? []),
    devOpsUrl: devOpsUrl ?? (isCustomCloud ? undefined : 'https://dev.azure.com'),
    ownCluster: readOwnCluster(reader),
  };
}

export function readProxy(reader: SettingsReader, environment: Environment): ProxySettings | undefined {
  const resolvesNames = reader.read('KEYTURN_PROXY_RESOLVES_NAMES', flag.default(false));
  const proxy = readProxySettings(environment, (variable, reason) => reader.mistake(variable, reason));
  return proxy && { ...proxy, resolvesNames };
}
