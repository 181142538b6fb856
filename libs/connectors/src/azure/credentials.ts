import { readFile } from 'node:fs/promises';
import type { TokenCredential } from '@azure/core-auth';
import {
  ClientAssertionCredential,
  ClientCertificateCredential,
  ClientSecretCredential,
} from '@azure/identity';
import { ConnectorError, type Finding } from '../failure.ts';
import { sh } from '../shell.ts';
import type { ClientCertificate } from './certificate.ts';
import type { Cloud } from './cloud.ts';
import { discoveryCache } from './discovery-cache.ts';
import { type EntraClient, explainEntraError } from './entra-errors.ts';
import { hostCredential, type IdentityHost } from './host-identity.ts';
import { discoverTenant } from './openid-metadata.ts';
import { clientOptions } from './pipeline.ts';

/** The server's own identity in Azure. Its tokens come from `host`, or else from AKS Workload Identity. */
export interface ManagedIdentity {
  tenantId: string;
  clientId: string;
  tokenFile: string | undefined;
  host?: IdentityHost;
}

export type ClientProof =
  { secret: string } | { certificate: ClientCertificate } | { tokenFile: string | undefined };

/** The pod's service account token. The kubelet replaces the file, so it is read for every exchange. */
export async function readFederatedToken(tokenFile: string | undefined): Promise<string> {
  const token = tokenFile && (await readFile(tokenFile, 'utf8').catch(() => '')).trim();
  if (token) return token;
  const label = '{"spec":{"template":{"metadata":{"labels":{"azure.workload.identity/use":"true"}}}}}';
  throw new ConnectorError('refused', {
    code: 'workload_identity_not_injected',
    message: tokenFile
      ? 'The file in AZURE_FEDERATED_TOKEN_FILE is missing or empty.'
      : 'Workload Identity injected no token into this pod: AZURE_FEDERATED_TOKEN_FILE is not set.',
    fix: `The label belongs on the pod, not on its service account: ${sh`kubectl patch deployment keyturn --patch ${label}`}`,
  });
}

/** An application's credential. It turns errors into findings, and contacts only the configured cloud's authority. */
export function applicationCredential(
  cloud: Cloud,
  client: EntraClient,
  proof: ClientProof,
  userAgentPrefix?: string,
): TokenCredential {
  const { tenantId, clientId } = client;
  const options = {
    ...clientOptions(cloud.authorityHost, { readsOwnErrors: true }),
    authorityHost: cloud.authorityHost,
    disableInstanceDiscovery: true,
    userAgentOptions: { userAgentPrefix },
  };
  options.additionalPolicies.push({ policy: discoveryCache, position: 'perCall' });
  let assertion: string | undefined;

  function create(): TokenCredential {
    if ('secret' in proof) return new ClientSecretCredential(tenantId, clientId, proof.secret, options);
    if ('tokenFile' in proof) {
      return new ClientAssertionCredential(
        tenantId,
        clientId,
        () => Promise.resolve(assertion ?? ''),
        options,
      );
    }
    const certificate = proof.certificate.privateKey + proof.certificate.certificate;
    return new ClientCertificateCredential(tenantId, clientId, { certificate }, options);
  }

  const credential = create();
  return {
    async getToken(scopes) {
      if ('tokenFile' in proof) assertion = await readFederatedToken(proof.tokenFile);
      try {
        return await credential.getToken(scopes);
      } catch (error) {
        if (String(error).includes('endpoints_resolution_error')) await discoverTenant(cloud, tenantId);
        throw explainEntraError(error, { ...client, ...proof, assertion });
      }
    },
  };
}

export const NO_MANAGED_IDENTITY: Finding = {
  code: 'managed_identity_missing',
  message: 'This server has no managed identity.',
  fix: 'Set the environment variable AZURE_MANAGED_IDENTITY_CLIENT_ID. Outside AKS, also set AZURE_MANAGED_IDENTITY_SOURCE.',
  field: 'auth_method',
};

/** Only for the installation's own work, because it checks no grant. */
export function managedIdentityCredential(
  cloud: Cloud,
  identity: ManagedIdentity | undefined,
): TokenCredential {
  if (!identity)
    return { getToken: () => Promise.reject(new ConnectorError('refused', NO_MANAGED_IDENTITY)) };
  if (identity.host) return hostCredential(identity.host, identity.clientId);
  return applicationCredential(cloud, identity, { tokenFile: identity.tokenFile });
}
