import type { FastifyRequest } from 'fastify';
import { callerOf } from '../bearer.ts';
import type { Vault, World } from '../directory/model.ts';
import { azureError, type Refusal } from '../host.ts';
import { type AzureAction, isAllowed, vaultId } from '../rbac.ts';

export const forbidden = (code: string, ...lines: string[]): Refusal =>
  azureError(403, 'Forbidden', lines.join('\r\n'), { innererror: { code } });

/** A role can be assigned on a single secret or key. */
function scopeOf(vault: Vault, { params }: FastifyRequest, action: AzureAction): string {
  const { name } = params as { name?: string };
  return name ? `${vaultId(vault)}/${action.split('/')[0]}/${name}` : vaultId(vault);
}

/** Checks the network rules first, then either the access policies or Azure RBAC, never both. */
export function authorize(world: World, vault: Vault, request: FastifyRequest, action: AzureAction): void {
  const { oid, appid } = callerOf(request);
  const caller = `appid=${appid};oid=${oid}`;
  const named = `${vault.name};location=${vault.location}`;

  if (vault.publicAccessDisabled) {
    throw forbidden(
      'ForbiddenByConnection',
      'Public network access is disabled, and the request did not come through an approved private link.',
      `Caller: ${caller}`,
      `Vault: ${named}`,
    );
  }
  if (vault.allowedAddresses?.includes(request.ip) === false) {
    throw forbidden(
      'ForbiddenByFirewall',
      'Client address is not authorized.',
      `Client address: ${request.ip}`,
      `Caller: ${caller}`,
      `Vault: ${named}`,
    );
  }
  if (vault.accessPolicies) {
    if (vault.accessPolicies[oid]?.includes(action)) return;
    throw forbidden(
      vault.accessPolicies[oid] ? 'ForbiddenByPolicy' : 'AccessDenied',
      `The caller '${caller}' does not have ${action.replace('/', ' ')} permission on key vault '${named}'.`,
    );
  }
  if (isAllowed(world, oid, action, scopeOf(vault, request, action))) return;
  throw forbidden(
    'ForbiddenByRbac',
    'Caller is not authorized to perform action on resource.',
    `Caller: ${caller}`,
    `Action: '${action}'`,
    `Resource: '${vaultId(vault)}'`,
  );
}
