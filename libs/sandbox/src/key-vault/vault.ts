import type { FastifyInstance, FastifyRequest } from 'fastify';
import { callerOf, requireBearer } from '../bearer.ts';
import type { Context } from '../context.ts';
import type { Vault } from '../directory/model.ts';
import { azureError, Refusal } from '../host.ts';
import { urlOf } from '../paging.ts';
import { type AzureAction, isAllowed, vaultId } from '../rbac.ts';
import { secretRoutes } from './secrets.ts';

const API_VERSIONS = /^(7\.[0-6]|2025-07-01)$/;

export function vaultRoutes(app: FastifyInstance, context: Context, vault: Vault): void {
  const { world, urls } = context;
  const tenantId = world.subscriptions.find(({ id }) => id === vault.subscriptionId)?.tenantId;

  const challenge = (): Refusal =>
    new Refusal(
      401,
      { error: { code: 'Unauthorized', message: 'AKV10000: The request has no valid Bearer token.' } },
      {
        'www-authenticate': `Bearer authorization="${urls.authority}/${tenantId}", resource="https://vault.azure.net"`,
      },
    );
  requireBearer(app, context, 'vault', challenge, tenantId);

  app.addHook('onRequest', async (request) => {
    if (!API_VERSIONS.test(urlOf(request).searchParams.get('api-version') ?? '')) {
      throw azureError(400, 'BadParameter', 'The api-version is missing or not recognized.');
    }
  });

  function authorize(request: FastifyRequest, action: AzureAction): void {
    const { oid, appid } = callerOf(request);
    if (isAllowed(world, oid, action, vaultId(vault))) return;
    const message = `Caller is not authorized to perform action on resource.\r\nCaller: appid=${appid};oid=${oid}\r\nAction: '${action}'\r\nResource: '${vaultId(vault)}'`;
    throw azureError(403, 'Forbidden', message, { innererror: { code: 'ForbiddenByRbac' } });
  }

  secretRoutes(app, vault, authorize);
}
