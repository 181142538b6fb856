export { Admission } from './admission.service.ts';
export { InstallationModule } from './installation.module.ts';
