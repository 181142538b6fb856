export { Organization } from './organization.entity.ts';
export { OrganizationsModule } from './organizations.module.ts';
export { Organizations } from './organizations.service.ts';
export { Sweeps } from './sweeps.service.ts';
