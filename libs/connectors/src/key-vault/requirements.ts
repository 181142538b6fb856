import { clientIdOf } from '../azure/identity.ts';
import type { Connection, Requirement } from '../connector.ts';
import { sh } from '../shell.ts';
import type { VaultSettings } from './vault.ts';

export function vaultRequirements(connection: Connection<Partial<VaultSettings>>): Requirement[] {
  const name = /^https:\/\/([a-z][\w-]*)\./i.exec(connection.settings.vault_url ?? '')?.[1] ?? 'VAULT_NAME';
  const assign = (role: string): string =>
    `${sh`az role assignment create --assignee ${clientIdOf(connection) || 'CLIENT_ID'} --role ${role}`} --scope "$(${sh`az keyvault show --name ${name} --query id --output tsv`})"`;
  return [
    { name: 'Key Vault Secrets Officer', reason: 'To deliver secrets and read them back.' },
    { name: 'Key Vault Crypto Officer', reason: 'Only for keys and certificate authorities.' },
  ].map((requirement) => ({ ...requirement, command: assign(requirement.name) }));
}
