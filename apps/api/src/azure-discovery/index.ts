export { AzureDiscoveryModule } from './azure-discovery.module.ts';
