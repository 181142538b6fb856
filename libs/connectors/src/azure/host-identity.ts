import { Agent } from 'node:http';
import type { TokenCredential } from '@azure/core-auth';
import { createDefaultHttpClient, type HttpClient } from '@azure/core-rest-pipeline';
import { ManagedIdentityCredential } from '@azure/identity';
import { ConnectorError } from '../failure.ts';
import { sh } from '../shell.ts';

/** Hosts that issue tokens for the identities assigned to them, from a local endpoint. */
export const IDENTITY_HOSTS = ['container_apps', 'app_service', 'virtual_machine'] as const;

export type IdentityHost = (typeof IDENTITY_HOSTS)[number];

const REQUEST_TIMEOUT_MS = 10_000;

const ASSIGN_COMMANDS: Record<IdentityHost, string> = {
  container_apps: 'az containerapp identity assign --user-assigned',
  app_service: 'az webapp identity assign --identities',
  virtual_machine: 'az vm identity assign --identities',
};

const sender = createDefaultHttpClient();
const direct = new Agent();

/** A proxy cannot reach the endpoint, and must not see the header that unlocks it. */
const withoutProxy: HttpClient = {
  sendRequest: (request) => sender.sendRequest({ ...request, agent: direct, timeout: REQUEST_TIMEOUT_MS }),
};

/** The library wraps the endpoint's response, so its status survives only in the text. */
const isUnassigned = (error: unknown): boolean =>
  /identity not found|no user assigned|unable to load the proper managed identity/i.test(String(error));

export function hostCredential(host: IdentityHost, clientId: string): TokenCredential {
  const credential = new ManagedIdentityCredential({
    clientId,
    httpClient: withoutProxy,
    retryOptions: { maxRetries: 2, retryDelayInMs: 200 },
  });
  return {
    async getToken(scopes) {
      try {
        return await credential.getToken(scopes);
      } catch (error) {
        if (!isUnassigned(error))
          throw new ConnectorError('transient', {
            code: 'managed_identity_unavailable',
            message: `The host's identity endpoint returned no token for the managed identity ${clientId}.`,
            fix: `If it keeps failing, check that the identity is assigned to the host, and that AZURE_MANAGED_IDENTITY_SOURCE (${host}) is where Keyturn runs.`,
          });
        const id = sh`az identity list --query ${`[?clientId=='${clientId}'].id`} --output tsv`;
        throw new ConnectorError('refused', {
          code: 'managed_identity_not_assigned',
          message: `The managed identity ${clientId} is not assigned to the host that Keyturn runs on.`,
          fix: `${ASSIGN_COMMANDS[host]} "$(${id})" --resource-group GROUP --name NAME`,
        });
      }
    },
  };
}
