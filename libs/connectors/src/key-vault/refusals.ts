import type { AzureFailure } from '../azure/rest-errors.ts';
import type { Finding } from '../failure.ts';
import { sh } from '../shell.ts';

/** The ids for a fix are in the vault's own message. A part that is not becomes a placeholder. */
const found = (pattern: RegExp, message: string, placeholder: string): string =>
  pattern.exec(message)?.[1] ?? placeholder;

const principalIn = (message: string): string => found(/oid=([\w-]+)/, message, 'OBJECT_ID');

const vaultIn = (message: string): string => found(/([\w-]+);location=/, message, 'VAULT_NAME');

function leastRoleFor(action: string): string {
  if (/keys\/(sign|verify|wrap|unwrap|read|get|list)/.test(action)) return 'Key Vault Crypto User';
  if (action.includes('keys/')) return 'Key Vault Crypto Officer';
  return /secrets\/(get|list|readMetadata)/.test(action)
    ? 'Key Vault Secrets User'
    : 'Key Vault Secrets Officer';
}

function byRole(message: string): Finding {
  const role = leastRoleFor(found(/Action: '(.*?)'/, message, ''));
  const scope = found(/Resource: '(.*?\/vaults\/[^/']+)/, message, 'VAULT_RESOURCE_ID');
  return {
    code: 'vault_role_missing',
    message: `The vault refused ${principalIn(message)}, which needs the role ${role}. Owner and Contributor do not include it, and a new role can take ten minutes to apply.`,
    fix: sh`az role assignment create --assignee-object-id ${principalIn(message)} --role ${role} --scope ${scope}`,
  };
}

function byAccessPolicy(message: string): Finding {
  // The command replaces the list for its kind, so it names everything that Keyturn uses.
  const permissions = /have keys /.test(message)
    ? '--key-permissions get list create delete sign verify wrapKey unwrapKey'
    : '--secret-permissions get list set recover';
  return {
    code: 'vault_access_policy_missing',
    message: `The vault uses access policies, so Azure roles have no effect on it, and none of them allows ${principalIn(message)} to do this.`,
    fix: `${sh`az keyvault set-policy --name ${vaultIn(message)} --object-id ${principalIn(message)}`} ${permissions}`,
  };
}

function byFirewall(message: string): Finding {
  const address = found(/Client address: ([\da-f.:]+)/i, message, 'ADDRESS');
  return {
    code: 'vault_firewall',
    message: `The vault's firewall does not admit Keyturn's address, ${address}.`,
    fix: `Reach it through a private endpoint, or admit the address: ${sh`az keyvault network-rule add --name ${vaultIn(message)} --ip-address ${address}`}`,
  };
}

export function explainVaultRefusal({ status, innerCode, message }: AzureFailure): Finding | undefined {
  if (status === 401) {
    return {
      code: 'vault_other_tenant',
      message: "The vault does not accept this tenant's tokens.",
      fix: "Use an identity of the vault's own tenant: az keyvault list --query '[].[name, properties.tenantId]'",
      field: 'tenant_id',
    };
  }
  switch (innerCode ?? '') {
    case 'ForbiddenByRbac':
      return byRole(message);
    case 'AccessDenied':
      return byAccessPolicy(message);
    case 'ForbiddenByFirewall':
    case 'ForbiddenByConnection':
      return byFirewall(message);
    case 'SecretDisabled':
      return {
        code: 'vault_secret_disabled',
        message: 'The secret is disabled, so the vault does not give its value.',
        fix: 'Enable its version in the portal, or choose another version.',
      };
    default:
      return undefined;
  }
}

/** The vault was reached and knows who is calling. */
export const isMissingPermission = ({ code }: Finding): boolean =>
  code === 'vault_role_missing' || code === 'vault_access_policy_missing';
