export { TenantAdmission } from './tenant-admission.service.ts';
export { InstallationModule } from './installation.module.ts';
