export { Gauges } from './gauges.service.ts';
export type { Organization } from './organization.entity.ts';
export { OrganizationsModule } from './organizations.module.ts';
export { organizationOf, Organizations, requireActive } from './organizations.service.ts';
