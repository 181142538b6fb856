export { ConnectorBindings, type Bound, capabilityOf, type Link } from './connector-bindings.service.ts';
export { byType, connectorOf } from './catalog.ts';
export { ConnectionTests } from './connection-tests.service.ts';
export { Connections } from './connections.service.ts';
export { asTarget, Integration } from './integration.entity.ts';
export { type IntegrationEdit, IntegrationEdits } from './integration-edits.service.ts';
export { IntegrationsModule } from './integrations.module.ts';
export { CredentialPolicy, type Subject } from './credential-policy.service.ts';
export {
  identityIn,
  OwnIdentities,
  type OwnIdentity,
  type RotatedCredential,
} from './own-identities.service.ts';
export { openSettings, sealSettings, type StoredSettings } from './sealed-settings.ts';
export { changedSettings } from './settings-change.ts';
