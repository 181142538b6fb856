import { readFileSync } from 'node:fs';
import { getCACertificates, setDefaultCACertificates } from 'node:tls';
import { OutboundGuard } from '../libs/connectors/src/index.ts';
import { startSandbox } from '../libs/sandbox/src/index.ts';
import { scratchDirectory } from './scratch.ts';

/** A sandbox of the test's own, trusted by this process, with helpers to look at it from outside. */
export async function startTestSandbox(behaviour = {}) {
  const directory = scratchDirectory();
  const sandbox = await startSandbox({
    directory: directory.path,
    inMemory: true,
    behaviour: {
      replicationDelayMs: 0,
      staleReads: { forMs: 0, replicas: 0 },
      deploymentMs: 200,
      ...behaviour,
    },
  });
  setDefaultCACertificates([...getCACertificates('default'), readFileSync(sandbox.caFile, 'utf8')]);
  const { urls } = sandbox;

  return {
    ...sandbox,
    cloud: {
      authorityHost: urls.authority,
      graphUrl: urls.graph,
      armUrl: urls.arm,
      vaultSuffix: 'vault.azure.net',
      sqlSuffix: 'database.windows.net',
      extraVaultOrigins: Object.values(urls.vaults),
      aksSuffix: 'azmk8s.io',
      extraAksOrigins: [urls.kubernetes],
    },
    network: { guard: new OutboundGuard(['127.0.0.1/32', '::1/128']), devOpsUrl: urls.devOps },
    state: async () => (await fetch(`${urls.control}/state`)).json(),
    /** Entra's answer to a client credentials request. */
    async requestToken({ tenantId, clientId }, secret, scope = `${urls.graph}/.default`) {
      const body = new URLSearchParams({
        grant_type: 'client_credentials',
        client_id: clientId,
        client_secret: secret,
        scope,
      });
      const response = await fetch(`${urls.authority}/${tenantId}/oauth2/v2.0/token`, {
        method: 'POST',
        body,
      });
      return { status: response.status, ...(await response.json()) };
    },
    async stop() {
      await sandbox.stop();
      directory.remove();
    },
  };
}

/** The settings of an integration that acts as one of the sandbox's applications. */
export const identityOf = ({ tenantId, clientId, clientSecret }) => ({
  tenant_id: tenantId,
  client_id: clientId,
  client_secret: clientSecret,
});
