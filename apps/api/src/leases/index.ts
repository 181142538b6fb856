export { EngineConnections } from './engines/connections.service.ts';
export { Engine } from './engines/engine.entity.ts';
export { LeasesModule } from './leases.module.ts';
