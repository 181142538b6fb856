import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { requireServiceAccount } from '../ambient.ts';
import { AKS_SCOPE, isAksOrigin } from '../azure/cloud.ts';
import { type AzureIdentity, credentialOf } from '../azure/identity.ts';
import type { Connection } from '../connector.ts';
import { ConnectorError } from '../failure.ts';
import type { HttpsRequest } from '../network/https.ts';
import { fileOf, readPem } from '../pem.ts';
import { type ClusterSettings, usesEntra } from './settings.ts';

export type Access = Pick<HttpsRequest, 'ca' | 'guard'> & { url: string; token: string };

function authoritiesIn(text: string): string {
  const certificates = readPem(fileOf(text)).filter(({ label }) => label === 'CERTIFICATE');
  if (certificates.length > 0) return certificates.map(({ pem }) => pem).join('');
  throw new ConnectorError('refused', {
    code: 'ca_unreadable',
    message: "The cluster's CA (ca_certificate) contains no certificate.",
    field: 'ca_certificate',
  });
}

/** The token is valid for every cluster, so it goes only to an API server that Azure runs, and to no proxy path on it. */
async function entraToken(connection: Connection<ClusterSettings>): Promise<string> {
  const { cloud, settings } = connection;
  const url = new URL(settings.server_url ?? '');
  if (!isAksOrigin(cloud, url) || url.href !== `${url.origin}/`) {
    throw new ConnectorError('refused', {
      code: 'foreign_host',
      message: `Keyturn sends Entra tokens only to an AKS API server: https://NAME.${cloud.aksSuffix}, without a path.`,
      fix: 'Use the address from `az aks show --query fqdn`. For another kind of cluster use a token, or ask an installation operator to add it to AZURE_AKS_URLS.',
      field: 'server_url',
    });
  }
  const credential = credentialOf({ ...connection, settings: settings as AzureIdentity });
  return (await credential.getToken(AKS_SCOPE))?.token ?? '';
}

async function ownServiceAccount({
  settings,
  network,
  grants,
}: Connection<ClusterSettings>): Promise<Access> {
  requireServiceAccount(grants, settings.namespace);
  const absent = new ConnectorError('refused', {
    code: 'not_in_a_cluster',
    message: 'Keyturn has no Kubernetes service account token here.',
    fix: "Use a token, or mount the service account's token in Keyturn's pods.",
    field: 'auth_method',
  });
  if (!network.ownCluster) throw absent;
  const { url, directory } = network.ownCluster;
  // The kubelet replaces the token before it expires, so it is read again for every delivery.
  const read = (file: string): Promise<string> =>
    readFile(join(directory, file), 'utf8').catch(() => Promise.reject(absent));
  return { url, token: (await read('token')).trim(), ca: await read('ca.crt'), guard: undefined };
}

/** Where the API server is, and the token to send to it. No kubeconfig is ever read. */
export async function accessTo(connection: Connection<ClusterSettings>): Promise<Access> {
  const { settings, network } = connection;
  const { auth_method, server_url = '', token = '', ca_certificate } = settings;
  if (auth_method === 'service_account') return ownServiceAccount(connection);
  return {
    url: server_url,
    ca: ca_certificate ? authoritiesIn(ca_certificate) : undefined,
    token: usesEntra(settings) ? await entraToken(connection) : token,
    guard: network.guard,
  };
}
