export { AzureModule } from './azure.module.ts';
