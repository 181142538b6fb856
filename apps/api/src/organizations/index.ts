export { Gauges } from './gauges.service.ts';
export { Organization } from './organization.entity.ts';
export { OrganizationsModule } from './organizations.module.ts';
export { Organizations, requireActive } from './organizations.service.ts';
