import type { CodeEntries } from './entry.ts';

export const AZURE_CODES = {
  azure_no_resources: { meaning: 'The identity has no role on any Azure resource of this type.' },
  azure_other_subscription: { meaning: "The resource is outside the integration's subscription." },
  azure_resource_ambiguous: { meaning: 'Several Azure resources have this name.' },
  azure_resource_not_found: {
    meaning: 'The Azure resource does not exist, or the identity cannot see it.',
    traits: ['name_not_found'],
  },
  azure_role_missing: { meaning: 'The identity lacks an Azure role on the resource.' },
  azure_not_found: { meaning: 'The Azure resource or object does not exist.' },
  azure_refused: { meaning: 'Azure returned an error that has no code of its own.' },
  azure_throttled: { meaning: 'Azure is throttling requests.' },
  azure_unavailable: { meaning: 'Azure returned a transient failure.' },
  azure_unreachable: { meaning: 'Keyturn cannot connect to the Azure service.' },
  denied_by_azure_policy: { meaning: 'Azure Policy denied the request.' },
  foreign_host: {
    meaning: 'The host is outside the configured Azure cloud, so Keyturn sends it no token.',
    traits: ['identity_not_applicable'],
  },
  monitoring_only: { meaning: 'The integration can read the inventory, but cannot rotate or deliver.' },
  no_subscriptions: { meaning: 'The person or identity has no role on any Azure subscription.' },
  scan_not_signed_in: { meaning: '`keyturn scan` could not sign in to Azure.' },
  use_not_logged: { meaning: 'The sign-in log does not record the use of this kind of credential.' },
  use_not_read_yet: { meaning: 'The inventory has not been refreshed since Keyturn was upgraded.' },
  principal_replicating: {
    meaning: 'The new service principal has not replicated to Azure Resource Manager yet.',
    traits: ['object_may_be_new'],
  },
  role_assignment_condition_failed: {
    meaning: "A condition on the lease engine's role assignment forbids assigning this role.",
  },
  role_assignment_conditional: {
    meaning: "The lease engine's role assignment has a condition that Keyturn cannot evaluate.",
  },
  role_assignment_forbidden: { meaning: 'The lease engine may not assign Azure roles on the scope.' },
  role_assignment_limit: { meaning: 'The subscription has reached its limit of role assignments.' },
  role_definition_not_found: {
    meaning: 'The Azure role does not exist or cannot be assigned on the scope.',
    traits: ['name_not_found'],
  },
  role_propagating: { meaning: 'The new role assignment has not taken effect yet.' },
  scope_locked: { meaning: 'A resource lock blocks the request.' },
  value_too_large: { meaning: "The value is larger than Key Vault's limit of 25 KB." },
  vault_access_policy_missing: {
    meaning: 'No access policy of the Key Vault allows the request.',
    traits: ['key_vault_permission_missing'],
  },
  vault_firewall: { meaning: "The Key Vault firewall blocks Keyturn's IP address." },
  vault_key_disabled: { meaning: 'The Key Vault key is disabled.' },
  vault_key_unusable: {
    meaning: 'The Key Vault key is outside its validity, or does not allow the operation.',
  },
  vault_key_managed: {
    meaning: 'The key belongs to a Key Vault certificate and cannot be replaced or deleted.',
  },
  vault_name_deleted: { meaning: 'A soft-deleted Key Vault object has this name.' },
  vault_name_recovering: { meaning: 'Key Vault is recovering a deleted object with this name.' },
  vault_not_premium: { meaning: 'HSM keys require a Premium Key Vault.' },
  vault_other_tenant: { meaning: 'The Key Vault belongs to a different tenant.' },
  vault_policy_denied: { meaning: 'Azure Policy denied the write to Key Vault.' },
  vault_policy_requires_expiry: {
    meaning: 'Azure Policy requires secrets in the Key Vault to have an expiry.',
  },
  vault_public_access_disabled: {
    meaning: 'The Key Vault accepts requests only through a private endpoint.',
  },
  vault_role_missing: {
    meaning: 'The identity lacks a data-plane role on the Key Vault.',
    traits: ['key_vault_permission_missing'],
  },
  vault_secret_disabled: { meaning: 'The Key Vault secret is disabled.' },
  vault_secret_managed: {
    meaning: 'The secret belongs to a Key Vault certificate and cannot be written or deleted.',
  },
} satisfies CodeEntries;
