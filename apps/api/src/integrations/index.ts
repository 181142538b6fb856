export { byType, connectorOf } from './catalog.ts';
export { Connections, type OpenIntegration } from './connections.service.ts';
export { asTarget, Integration } from './integration.entity.ts';
export { IntegrationsModule } from './integrations.module.ts';
export { changedSettings, splitSettings } from './settings-change.ts';
export { OwnIdentities, type OwnIdentity } from './own-identities.service.ts';
