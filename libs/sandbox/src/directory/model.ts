import type { JsonWebKey } from 'node:crypto';

/** The APIs that the sandbox's Entra issues tokens for. */
export type Api = 'graph' | 'arm' | 'vault' | 'sql' | 'aks';

export interface Tenant {
  id: string;
  domain: string;
  displayName: string;
  /** Everyone needs MFA for Azure Resource Manager. */
  securityDefaults?: boolean;
  appManagementPolicy?: AppManagementPolicy;
  /** Client ids of applications that Conditional Access blocks from this address. */
  blockedWorkloads?: string[];
  /** The most directory objects that the tenant may hold. */
  objectQuota?: number;
  /** The ids of Microsoft's APIs where they differ from the global cloud's, as in US Government. */
  apiAppIds?: Partial<Record<Api, string>>;
}

/** What the tenant allows of credentials that are added from now on. */
export interface AppManagementPolicy {
  forbidsSecrets?: boolean;
  maxSecretDays?: number;
  maxCertificateDays?: number;
}

export interface User {
  id: string;
  tenantId: string;
  userPrincipalName: string;
  displayName: string;
  /** What the sign-in page says about this account. */
  situation: string;
  mail: string | null;
  accountEnabled: boolean;
  guest: boolean;
  /** Direct memberships. */
  memberOf: string[];
  /** App role values, by the application's client id. */
  appRoles: Record<string, string[]>;
  /** Refresh tokens issued before this time are revoked. */
  grantsValidFrom: number;
  /** APIs behind a Conditional Access policy that asks for MFA. */
  mfaRequiredFor: Api[];
  /** APIs that a Conditional Access policy blocks outright. */
  blockedFrom?: Api[];
  hasNoSecondFactor?: boolean;
}

export interface Group {
  id: string;
  tenantId: string;
  displayName: string;
  memberOf: string[];
}

export interface PasswordCredential {
  keyId: string;
  displayName: string | null;
  hint: string;
  startDateTime: string;
  endDateTime: string;
  secretHash: string;
  /** The token endpoint rejects the secret until it has replicated. */
  replicatedAt: number;
}

export interface KeyCredential {
  keyId: string;
  displayName: string | null;
  type: string;
  usage: string;
  /** The certificate, as base64 DER. */
  key: string;
  customKeyIdentifier: string;
  startDateTime: string;
  endDateTime: string;
  replicatedAt?: number;
}

export interface FederatedCredential {
  name: string;
  issuer: string;
  subject: string;
  audiences: string[];
  replicatedAt?: number;
}

export interface Application {
  id: string;
  appId: string;
  tenantId: string;
  displayName: string;
  createdDateTime: string;
  signInAudience: 'AzureADMyOrg' | 'AzureADMultipleOrgs';
  redirectUris: string[];
  /** Redirects whose codes are redeemed without a secret, and whether the device code flow is allowed. */
  publicClient?: { redirectUris: string[]; isFallback: boolean };
  groupClaims: 'none' | 'groups' | 'emit_as_roles';
  /** Object ids of users and service principals. */
  owners: string[];
  passwordCredentials: PasswordCredential[];
  keyCredentials: KeyCredential[];
  federatedCredentials: FederatedCredential[];
  /** What the registration lists. Only what a tenant has consented to, on the service principal, takes effect. */
  requested: Partial<Pick<ServicePrincipal, 'applicationPermissions' | 'delegatedPermissions'>>;
  notes?: string | null;
  /** The API that it offers to other applications, of which those in `preAuthorized` need no consent. */
  exposes?: { scopes: string[]; tokenVersion: 1 | 2; preAuthorized: string[] };
  /** Overrides the tenant's policy for this application. */
  managementPolicy?: AppManagementPolicy;
  /** The object id of whoever's quota it counts against. */
  createdBy?: string;
  /** Graph does not find a new object until then. */
  replicatedAt?: number;
}

/** An application's presence in one tenant, with what that tenant has granted it. */
export interface ServicePrincipal {
  id: string;
  appId: string;
  tenantId: string;
  displayName: string;
  applicationPermissions: Partial<Record<Api, string[]>>;
  delegatedPermissions: Partial<Record<Api, string[]>>;
  /** App role values that it holds on other applications, by their client id. */
  appRoles?: Record<string, string[]>;
  /** Azure keeps a managed identity's tokens for a day, with the permissions that it had back then. */
  cachedPermissions?: Partial<Record<Api, string[]>>;
  accountEnabled?: boolean;
  /** Only people with one of its app roles may sign in. */
  appRoleAssignmentRequired?: boolean;
  /** It has a directory role, which frees it from the limit of 250 created objects. */
  isAdmin?: boolean;
  createdBy?: string;
  replicatedAt?: number;
}

export interface Subscription {
  id: string;
  tenantId: string;
  displayName: string;
}

export interface Resource {
  name: string;
  subscriptionId: string;
  resourceGroup: string;
  location: string;
}

export interface SecretVersion {
  version: string;
  value: string;
  contentType?: string;
  tags?: Record<string, string>;
  attributes: { enabled: boolean; created: number; updated: number; exp?: number; nbf?: number };
}

export interface KeyVersion extends Pick<SecretVersion, 'version' | 'tags' | 'attributes'> {
  kty: string;
  key_ops: string[];
  /** With its private part, which no route gives out. */
  jwk: JsonWebKey;
}

export interface VaultItem<Version> {
  name: string;
  /** Oldest first. */
  versions: Version[];
  deletedAt?: number;
  /** Until this time in milliseconds, its deletion or recovery is still in progress. */
  busyUntil?: number;
  /** It is part of one of the vault's certificates. */
  managed?: boolean;
}

export type VaultSecret = VaultItem<SecretVersion>;
export type VaultKey = VaultItem<KeyVersion>;

export interface Vault extends Resource {
  sku: 'standard' | 'premium';
  secrets: VaultSecret[];
  keys: VaultKey[];
  /** Actions by principal. A vault that has these ignores Azure roles. */
  accessPolicies?: Record<string, string[]>;
  /** Its firewall, if it has one. */
  allowedAddresses?: string[];
  /** Only a private endpoint reaches it. */
  publicAccessDisabled?: boolean;
  /** Azure Policy denies a secret without a content type, or without an expiry within so many days. */
  policy?: { maxSecretDays: number };
}

export interface RoleAssignment {
  name: string;
  scope: string;
  principalId: string;
  roleId: string;
  description?: string;
  /** Limits which roles its holder may assign. */
  assignableRoleIds?: string[];
}

export interface Mail {
  from: string;
  to: string[];
  subject: string;
  body: string;
  sent_at: string;
}

/** Everything that exists in the pretend Azure. */
export interface World {
  tenants: Tenant[];
  users: User[];
  groups: Group[];
  applications: Application[];
  deletedApplications: Application[];
  servicePrincipals: ServicePrincipal[];
  deletedServicePrincipals: ServicePrincipal[];
  /** Each still counts as a quarter of an object for 30 days. */
  purgedObjects: { tenantId: string; createdBy?: string; purgedAt: number }[];
  /** They get tokens as applications do, but Graph shows only their service principals. */
  managedIdentities: (Application & Resource)[];
  mailboxes: { address: string; tenantId: string }[];
  mail: Mail[];
  subscriptions: Subscription[];
  vaults: Vault[];
  sqlServers: Resource[];
  roleAssignments: RoleAssignment[];
  /** Scopes on which Azure Policy denies new role assignments. */
  roleAssignmentsDeniedOn?: string[];
  locks: { scope: string; level: 'CanNotDelete' | 'ReadOnly' }[];
}
