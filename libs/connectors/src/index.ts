export { summarizeAzure } from './arm/summary.ts';
export { type ClientCertificate, loadCertificate, readPublicCertificate } from './azure/certificate.ts';
export {
  applicationCredential,
  type ClientProof,
  type ManagedIdentity,
  managedIdentityCredential,
  NO_MANAGED_IDENTITY,
  readFederatedToken,
} from './azure/credentials.ts';
export { ApplicationKeys } from './entra/application-keys.ts';
export { summarizeApplication, summarizeCredential } from './entra/application-summary.ts';
export { Applications, listApplications } from './entra/applications.ts';
export { type AzureIdentity, clientIdOf } from './azure/identity.ts';
export { peekAt } from './azure/token-claims.ts';
export { consentMissing, whyPermissionIsMissing } from './diagnosis/application-permission.ts';
export { compareFederation } from './diagnosis/federation.ts';
export { readAssignees, readRegistration, type Registration } from './diagnosis/registration.ts';
export {
  checkAssignedGroups,
  checkSignInRegistration,
  SIGN_IN_PERMISSIONS,
} from './diagnosis/sign-in-app.ts';
export {
  listVaultSecrets,
  listVaultSecretVersions,
  readVaultSecret,
  type VaultSecret,
} from './key-vault/browse.ts';
export { exportPem } from './key-vault/certificate-export.ts';
export { type KeyKind, type SigningKey, SigningKeys } from './key-vault/signing-keys.ts';
export { type Leaf, loadX509, type Signer } from './x509/index.ts';
export { VaultKeys } from './key-vault/keys.ts';
export { Vault, type VaultSettings } from './key-vault/vault.ts';
export { type MailAccount, Mailer } from './mail/mailer.ts';
export { fileOf } from './pem.ts';
export { obstaclesIn } from './probes.ts';
export { ServicePrincipals } from './entra/service-principals.ts';
export {
  API_APP_IDS,
  type ApplicationPermission,
  assignCommand,
  grantCommand,
  GRAPH_PERMISSION_IDS,
  USER_IMPERSONATION_IDS,
} from './graph/permissions.ts';
export { type AzureApi, type Cloud, CLOUDS, isVaultOrigin, scopeOf } from './azure/cloud.ts';
export { explainEntraError } from './azure/entra-errors.ts';
export type * from './connector.ts';
export { ConnectorError, type Finding, findingsOf, unlessGone } from './failure.ts';
export { fieldApplies, isSecretField } from './fields.ts';
export { Graph } from './graph/graph.ts';
export { CONNECTORS, ROTATION_SOURCES, DELIVERY_TARGETS, type Provided } from './registry.ts';
export type { TokenCredential } from '@azure/core-auth';
export { discoverTenant, type OpenIdMetadata } from './azure/openid-metadata.ts';
export {
  type AmbientGrants,
  NO_GRANTS,
  readCertificateFile,
  requireManagedIdentity,
  requireServiceAccount,
} from './ambient.ts';
export type { Network } from './network/network.ts';
export { isNetworkRange, OutboundGuard } from './network/outbound-guard.ts';
export { sh } from './shell.ts';
export { newPassword } from './generated/random-text.ts';
export { type Learned, type Lease, type LeaseEngine, leaseIdIn, type LeaseStep } from './leasing/engine.ts';
export { pluginEngine } from './plugins/index.ts';
export type { Plugin } from './plugins/process.ts';
export { LEASE_ENGINES } from './registry.ts';
