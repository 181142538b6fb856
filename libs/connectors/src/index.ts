export { summarizeAzure } from './arm/summary.ts';
export { type ClientCertificate, loadCertificate, readPublicCertificate } from './azure/certificate.ts';
export {
  applicationCredential,
  type ClientProof,
  type ManagedIdentity,
  managedIdentityCredential,
  readFederatedToken,
} from './azure/credentials.ts';
export { ApplicationKeys } from './entra/application-keys.ts';
export { Applications } from './entra/applications.ts';
export { ServicePrincipals } from './entra/service-principals.ts';
export { API_APP_IDS, GRAPH_PERMISSION_IDS, USER_IMPERSONATION_IDS } from './graph/permissions.ts';
export { type AzureApi, type Cloud, CLOUDS, scopeOf } from './azure/cloud.ts';
export { explainEntraError } from './azure/entra-errors.ts';
export type * from './connector.ts';
export { ConnectorError, type Finding } from './failure.ts';
export { isSecretField } from './fields.ts';
export { Graph } from './graph/graph.ts';
export { CONNECTORS, ROTATION_SOURCES, DELIVERY_TARGETS } from './registry.ts';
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
