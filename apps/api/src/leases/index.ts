export { LeasesModule } from './leases.module.ts';
