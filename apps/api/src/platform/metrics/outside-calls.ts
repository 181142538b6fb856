import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { ClientRequest } from 'node:http';
import type { Settings } from '../settings/settings.ts';

interface Call {
  /** From `node:http`, which the Azure SDKs use, or from `fetch`. */
  request: ClientRequest | { origin: string };
  response?: { statusCode: number };
}

const CHANNELS = [
  'http.client.response.finish',
  'http.client.request.error',
  'undici:request:headers',
  'undici:request:error',
];

/** Maps hosts to a fixed set of labels, because user-entered hosts are unbounded and may be confidential. */
function serviceAt({ cloud, network }: Settings, origin: string): string {
  if (origin.endsWith(`.${cloud.vaultSuffix}`) || cloud.extraVaultOrigins.includes(origin))
    return 'key_vault';
  const origins = {
    entra: cloud.authorityHost,
    graph: cloud.graphUrl,
    arm: cloud.armUrl,
    azure_devops: network.devOpsUrl,
  };
  return Object.entries(origins).find(([, known]) => known === origin)?.[0] ?? 'other';
}

/**
 * Counts calls at the HTTP layer, so that connectors need not report their own. Returns a function that stops counting.
 */
export function countOutsideCalls(
  settings: Settings,
  count: (labels: { service: string; status: string }) => void,
): () => void {
  const listener = (message: unknown): void => {
    const { request, response } = message as Call;
    const origin =
      'origin' in request ? request.origin : `${request.protocol}//${String(request.getHeader('host'))}`;
    count({ service: serviceAt(settings, origin), status: String(response?.statusCode ?? 'none') });
  };
  for (const channel of CHANNELS) subscribe(channel, listener);
  return () => CHANNELS.forEach((channel) => unsubscribe(channel, listener));
}
