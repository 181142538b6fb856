import { hash } from 'node:crypto';

/** The same GUID for the same name in every sandbox, so tests and docs can refer to it. */
export function stableId(name: string): string {
  return hash('sha256', name).replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5');
}

export const IDS = {
  contoso: stableId('tenant contoso'),
  fabrikam: stableId('tenant fabrikam'),
  northwind: stableId('tenant northwind'),
  production: stableId('subscription production'),
  development: stableId('subscription development'),
  fabrikamSubscription: stableId('subscription fabrikam'),
  /** The group that overage@contoso.example reaches only through another group. */
  platformOperators: stableId('group platform-operators'),
  managedIdentityClient: stableId('client id-keyturn'),
  managedIdentityPrincipal: stableId('principal id-keyturn'),
  signInClient: stableId('client keyturn-sign-in'),
};
