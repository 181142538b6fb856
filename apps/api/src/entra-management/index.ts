export { EntraManagementModule } from './entra-management.module.ts';
