export { byType } from './catalog.ts';
export { Connections } from './connections.service.ts';
export { IntegrationsModule } from './integrations.module.ts';
